import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { systemClock } from '../../../main/system/clock';
import { openStore } from '../../../main/store/store';
import { concatBytes, fromLatin1 } from '../../../shared/base/bytes';
import { scratchFolder } from '../../support/cli';
import { sentence } from '../../support/wire-bytes';

export const SERIAL = { source: '/dev/ttyUSB0', sourceKind: 'serial', simulated: false } as const;

export const scratchPath = (name = 'test.db') => join(scratchFolder(), name);

export function openTestStore(path = scratchPath()) {
  const store = openStore(path);
  onTestFinished(() => store.close());
  return store;
}

export const out = (text, atMs) => ({ direction: 'out', bytes: fromLatin1(text), atMs }) as const;

export function recordChunks(store, chunks, marks = []) {
  const recording = store.startRecording(SERIAL, systemClock);
  for (const chunk of chunks) recording.append(chunk);
  for (const mark of marks) recording.mark(mark);
  recording.close();
  return recording.sessionId;
}

export function receivedBytes(store, id) {
  const chunks = [...store.sessions.read(id)].filter(({ direction }) => direction === 'out');
  return Buffer.from(concatBytes(chunks.map(({ bytes }) => bytes)));
}

export const countRows = (store, table) =>
  store.database.prepare(`SELECT count(*) FROM ${table}`).pluck().get();

export function scratchFile(name, content) {
  const path = scratchPath(name);
  writeFileSync(path, content);
  return path;
}

/** One sentence a second, from midnight. No two are alike. */
export function fixesAsNmea(count) {
  return Array.from({ length: count }, (_, second) => {
    const time = new Date(second * 1000).toISOString().slice(11, 19).replaceAll(':', '');
    return sentence(`GPRMC,${time}.000,A,5130.0000,N,00007.0000,W,0.00,0.00,010126,,,A`);
  }).join('');
}
