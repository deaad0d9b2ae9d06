import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Bridge } from '../../shared/ipc/wire';
import { CONNECT_CHANNEL } from './channel';

// A port dies with its page, so a reloaded page never gets answers that were meant for the last.
const { port1: port, port2: portForMain } = new MessageChannel();
ipcRenderer.postMessage(CONNECT_CHANNEL, null, [portForMain]);

const bridge: Bridge = {
  send: (json) => port.postMessage(json),
  onMessage(receive) {
    port.addEventListener('message', (event) => {
      if ('data' in event && typeof event.data === 'string') receive(event.data);
    });
    port.start();
  },
  // Before Electron 32 a file carried its own path.
  pathOfFile: (file: File) =>
    'path' in file && typeof file.path === 'string' ? file.path : webUtils.getPathForFile(file),
};

contextBridge.exposeInMainWorld('firstfix', bridge);
