import type { WindowName } from '../../shared/ipc/contract';
import { windowNameOf } from './registry';

interface PopOut {
  name: WindowName;
  receiverId: number | null;
}

/** Reads `#/window/NAME?receiver=ID`. Null for any other address, which shows the workspace. */
export function popOutOf(hash: string): PopOut | null {
  const [, nameText, idText] = /^#\/window\/(\w+)(?:\?receiver=(\d+))?/.exec(hash) ?? [];
  const name = windowNameOf(nameText);
  return name === null ? null : { name, receiverId: idText === undefined ? null : Number(idText) };
}
