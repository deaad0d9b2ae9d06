import * as v from 'valibot';
import type { Batch } from './define';

// The envelope is the same over Electron's IPC and over a WebSocket, and is always JSON text.

const id = v.number();

export const toMain = v.variant('type', [
  v.object({ type: v.literal('call'), id, name: v.string(), args: v.unknown() }),
  v.object({ type: v.literal('subscribe'), id, name: v.string(), args: v.unknown() }),
  v.object({ type: v.literal('taken'), id }),
  v.object({ type: v.literal('unsubscribe'), id }),
]);

export type ToMain = v.InferOutput<typeof toMain>;

export type ToWindow =
  | { type: 'result'; id: number; value: unknown }
  | { type: 'error'; id: number; message: string }
  | { type: 'batch'; id: number; batch: Batch<unknown> };

/** What the preload puts on `window.firstfix`. In a browser there is none. */
export interface Bridge {
  send(json: string): void;
  onMessage(receive: (json: string) => void): void;
  /** Where a dropped file is on disk; empty if it is nowhere. A `File`, which this layer cannot name. */
  pathOfFile(file: object): string;
}
