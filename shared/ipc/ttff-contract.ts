export const ttffCalls = {};

export const ttffTopics = {};
