import { expect, test } from 'vitest';
import { connect } from '../../../main/receiver/connection';
import { importFile } from '../../../main/store/import';
import { VirtualClock } from '../../../main/system/virtual-clock';
import { toHex } from '../../../shared/base/bytes';
import { exportOf, fileWith, nmeaFixes } from '../../support/logs';
import { openTestStore, receivedBytes } from '../store/helpers';

async function record(store, source) {
  const clock = new VirtualClock(Date.UTC(2026, 0, 1));
  const connection = await clock.runUntil(connect(source, { clock, store }));
  await clock.advance(12_000);
  await clock.runUntil(connection.close());
  return store.sessions.get(connection.recording.sessionId);
}

test.each(['nmea', 'osp'])('any piece of the simulator’s %s is labelled', async (protocol) => {
  const store = openTestStore();
  const { id } = await record(store, `sim:protocol=${protocol}`);
  const piece = receivedBytes(store, id).subarray(-1500);
  const path = fileWith(piece);
  const { sessionIds } = await importFile(store, path);
  expect(store.sessions.get(sessionIds[0]).simulated).toBe(true);
  expect((await record(store, path)).simulated).toBe(true);
  expect((await exportOf(toHex(piece))).summary.notes).toContain('The data is simulated.');
});

test('a recorded replay is not labelled, and its times do not pass for arrivals', async () => {
  const session = await record(openTestStore(), fileWith(nmeaFixes('120000', '120001')));
  expect(session).toMatchObject({ simulated: false, clock: 'receiver', state: 'complete' });
});
