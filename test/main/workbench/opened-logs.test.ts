import { writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { saveSession } from '../../../main/store/bundle';
import { importFile } from '../../../main/store/import';
import { fileWith, gga, nmeaFixes } from '../../support/logs';
import { startWorkbench } from '../../support/workbench';

it('finds the same session for the same log, also in another folder, and a new one once it changes', async () => {
  const { bench } = startWorkbench();
  const sessionOf = async (path: string) => bench.receivers.any(await bench.open(path)).sessionId;
  const path = fileWith(nmeaFixes('120000', '120001'));
  expect(await sessionOf(path)).toBe(1);
  expect(await sessionOf(fileWith(nmeaFixes('120000', '120001')))).toBe(1);
  writeFileSync(path, nmeaFixes('120000', '120002'));
  expect(await sessionOf(path)).toBe(2);
});

it('finds the same session for a saved one, unless the file brings something new', async () => {
  const { bench: sender, folder } = startWorkbench();
  const { bench } = startWorkbench();
  const path = `${folder}/one.firstfix`;
  const opened = async () => bench.receivers.any(await bench.open(path)).sessionId;
  const store = sender.database.require();
  await importFile(store, fileWith(nmeaFixes('120000', '120001')));
  await saveSession(store, 1, path);
  expect([await opened(), await opened()]).toEqual([1, 1]);
  store.sessions.update(1, { notes: 'Rain' });
  await saveSession(store, 1, path);
  expect(await opened()).toBe(2);
});

it('lists a log with the time when it was recorded, if it has a date', async () => {
  const { bench, follow } = startWorkbench();
  await importFile(bench.database.require(), fileWith(gga('120000')));
  await importFile(bench.database.require(), fileWith(nmeaFixes('120000', '120001')));
  const list = follow('sessions', {});
  await expect
    .poll(() => list.latest?.map(({ recordedAt }) => recordedAt))
    .toEqual(['2024-06-15T12:00:00.000Z', null]);
});

it('keeps a live marker and its note, adds one in the replay, and saves both', async () => {
  const { bench, client, follow, folder } = startWorkbench();
  const store = bench.database.require();
  const live = { receiverId: await bench.open('sim:') };
  await expect.poll(() => bench.receivers.any(live.receiverId).nowMs).toBeGreaterThan(5);
  const { atMs } = await client.call('receiver/addMarker', live);
  await client.call('receiver/noteMarker', { ...live, atMs, text: 'Lid closed' });
  await client.call('receiver/close', live);

  const replay = await client.call('replay/open', { sessionId: 1, atMs: 2 });
  await client.call('receiver/addMarker', replay);
  const markers = [
    { kind: 'marker', atMs: 2, text: 'Marker 2' },
    { kind: 'marker', atMs, text: 'Lid closed' },
  ];
  const shown = follow('receiver/markers', replay);
  await expect.poll(() => shown.latest).toEqual(expect.arrayContaining(markers));
  await saveSession(store, 1, `${folder}/one.firstfix`, {});
  await importFile(store, `${folder}/one.firstfix`);
  expect(store.sessions.marks(2).filter(({ kind }) => kind === 'marker')).toEqual(markers);
});
