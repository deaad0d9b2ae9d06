import { readonly, ref } from 'vue';
import { Client } from '../shared/ipc/client';
import type { Bridge } from '../shared/ipc/wire';

declare global {
  interface Window {
    firstfix?: Bridge;
  }
}

const RECONNECT_DELAY_MS = 2000;
const LOST_MESSAGE = 'The connection to FirstFix is lost.';

const lost = ref(false);

/** Null in a browser. */
export const bridge = window.firstfix ?? null;

/** Only a browser can lose its connection to main. */
export const isConnectionLost = readonly(lost);

function overBridge(electron: Bridge): Client {
  const client = new Client((json) => electron.send(json));
  electron.onMessage((json) => client.receive(json));
  return client;
}

function overWebSocket(): Client {
  const token = new URLSearchParams(location.search).get('token') ?? '';
  const address = `ws://${location.host}/ipc?${new URLSearchParams({ token }).toString()}`;
  const beforeFirstOpen: string[] = [];
  let socket: WebSocket;

  const client = new Client((json) => {
    if (socket.readyState === WebSocket.OPEN) socket.send(json);
    // Never kept for later: a reset must not reach a receiver minutes after its click.
    else if (lost.value) client.failPendingCalls(LOST_MESSAGE);
    else beforeFirstOpen.push(json);
  });

  function connect(): void {
    socket = new WebSocket(address);
    socket.onopen = () => {
      if (lost.value) client.subscribeAgain();
      lost.value = false;
      for (const json of beforeFirstOpen.splice(0)) socket.send(json);
    };
    socket.onmessage = ({ data }: MessageEvent<string>) => client.receive(data);
    socket.onclose = () => {
      lost.value = true;
      beforeFirstOpen.length = 0;
      client.failPendingCalls(LOST_MESSAGE);
      setTimeout(connect, RECONNECT_DELAY_MS);
    };
  }

  connect();
  return client;
}

/** The only way from a window to main. */
export const api: Client = bridge === null ? overWebSocket() : overBridge(bridge);
