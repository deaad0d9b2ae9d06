import { defineStore } from 'pinia';
import { useTopicState } from '../composables/topic';

/** The stored sessions, newest first. Null until they have been read. */
export const useSessions = defineStore('sessions', () => {
  const { state: list, error } = useTopicState('sessions', {});
  return { list, error };
});
