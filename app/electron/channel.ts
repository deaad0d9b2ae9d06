/** The only IPC channel: on it a page hands main the port that carries all of its messages. */
export const CONNECT_CHANNEL = 'firstfix:connect';
