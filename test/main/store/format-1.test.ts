import { createHash } from 'node:crypto';
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { importFile } from '../../../main/store/import';
import { CampaignStore } from '../../../main/ttff/campaign-store';
import { openTestStore, receivedBytes, scratchPath } from './helpers';

// The first release wrote this file from the simulator: a campaign, a recorder that was killed, and
// a port that gave one byte per read. Every later version must read it, so never write it again.
function copyOfFixture() {
  const path = scratchPath();
  copyFileSync(join(import.meta.dirname, 'fixtures/format-1.db'), path);
  return path;
}

async function importedIntoNewStore() {
  const store = openTestStore();
  await importFile(store, copyOfFixture());
  return store;
}

describe.each([
  ['opened', async () => openTestStore(copyOfFixture())],
  ['imported as a saved file', importedIntoNewStore],
])('a database of format 1, %s', (_name, open) => {
  it('has its sessions, bytes, stamps and marks', async () => {
    const store = await open();
    const digestOf = (id) =>
      createHash('sha256').update(receivedBytes(store, id)).digest('hex').slice(0, 16);
    expect(
      store.sessions.list().map(({ id, state, simulated }) => [id, state, simulated, digestOf(id)]),
    ).toEqual([
      [3, 'complete', true, '47cd84e3d5cf7721'],
      [2, 'interrupted', true, 'e0f529a431d733d5'],
      [1, 'complete', true, '47cd84e3d5cf7721'],
    ]);
    const sent = [...store.sessions.read(1)].filter(({ direction }) => direction === 'in');
    expect(sent.map(({ atMs }) => atMs)).toEqual([1323.4, 23_902.8, 51_243.8]);
    expect([...store.sessions.read(3)]).toHaveLength(12_430);
    expect(store.sessions.marks(1).map(({ kind }) => kind)).toEqual(['port', 'reset', 'reset']);
  });

  it('has its campaign', async () => {
    expect(new CampaignStore(await open()).get(1)).toMatchObject({
      name: 'Format 1',
      state: 'complete',
      simulated: true,
      trials: [
        { outcome: 'fixed', ttffMs: 23_262, sessionId: 1 },
        { outcome: 'fixed', ttffMs: 14_443, sessionId: 1 },
      ],
    });
  });
});
