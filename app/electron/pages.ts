import { ipcMain, type WebContents } from 'electron';
import { attachWindow, type Attachment } from '../../main/workbench/attach';
import type { Workbench } from '../../main/workbench/workbench';
import type { MenuAction } from '../../shared/ipc/contract';
import { CONNECT_CHANNEL } from './channel';
import { isFromOurPage } from './security';

/** Joins each loaded page to the workbench for as long as the page lives. */
export class Pages {
  private readonly peers = new Map<WebContents, Attachment>();
  /** Chosen while the page was loading. On a Mac, the choice itself may have opened the window. */
  private readonly waitingActions = new WeakMap<WebContents, MenuAction>();

  constructor(workbench: Workbench) {
    ipcMain.on(CONNECT_CHANNEL, (event) => {
      const { sender } = event;
      const [port] = event.ports;
      if (port === undefined || !isFromOurPage(event)) return;
      const peer = attachWindow(workbench, (json) => port.postMessage(json));
      this.peers.set(sender, peer);
      port.on('message', ({ data }) => {
        if (typeof data === 'string') peer.receive(data);
      });
      port.on('close', () => {
        if (this.peers.get(sender) === peer) this.peers.delete(sender);
        peer.detach();
      });
      port.start();
      const action = this.waitingActions.get(sender);
      this.waitingActions.delete(sender);
      if (action !== undefined) peer.sendMenuAction(action);
    });
  }

  sendMenuAction(contents: WebContents, action: MenuAction): void {
    const peer = this.peers.get(contents);
    if (peer === undefined) this.waitingActions.set(contents, action);
    else peer.sendMenuAction(action);
  }
}
