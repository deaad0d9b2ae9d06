import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { AppInfo } from '../../shared/ipc/views';
import { api } from '../api';
import { useNotices } from './notices';

export const useAppInfo = defineStore('appInfo', () => {
  const info = shallowRef<AppInfo | null>(null);
  api.call('app/info', {}).then((answer) => (info.value = answer), useNotices().error);
  return { info };
});
