import type { MenuAction } from '../../shared/ipc/contract';
import { Endpoint } from '../ipc/endpoint';
import { History } from '../ipc/history';
import { handlersFor } from './handlers';
import type { Workbench } from './workbench';

/** One window's connection. */
export interface Attachment {
  receive(json: string): void;
  sendMenuAction(action: MenuAction): void;
  detach(): void;
}

export function attachWindow(bench: Workbench, sendJson: (json: string) => void): Attachment {
  const menu = new History<MenuAction>(16);
  const endpoint = new Endpoint(handlersFor(bench, menu), sendJson, bench.log);
  bench.endpoints.add(endpoint);
  return {
    receive: (json) => endpoint.receive(json),
    sendMenuAction: (action) => menu.push(action),
    detach: () => {
      endpoint.detach();
      bench.endpoints.delete(endpoint);
    },
  };
}
