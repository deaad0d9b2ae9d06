import type { WindowName } from '../../shared/ipc/contract';
import { api, bridge } from '../api';
import { windowNameOf } from './registry';

function readAddress(): { name: WindowName; receiverId: number | null } | null {
  const [, nameText, idText] = /^#\/window\/(\w+)(?:\?receiver=(\d+))?/.exec(location.hash) ?? [];
  const name = windowNameOf(nameText);
  return name === null ? null : { name, receiverId: idText === undefined ? null : Number(idText) };
}

/** The one window that this page shows, from `#/window/NAME?receiver=ID`. Null in the workspace. */
export const POP_OUT = readAddress();

export async function openPopOut(name: WindowName, receiverId: number | null): Promise<void> {
  if (bridge !== null) {
    await api.call('app/openWindow', { name, receiverId });
    return;
  }
  const address = new URL(location.href);
  address.hash = `/window/${name}${receiverId === null ? '' : `?receiver=${receiverId}`}`;
  // Without an opener it gets a process of its own, so that a busy window cannot stall this one.
  window.open(address, '_blank', 'noopener,popup,width=1000,height=700');
}
