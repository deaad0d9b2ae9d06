import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { PRESETS } from '../../../shared/ttff/presets';
import { listen } from '../../support/servers';
import { startWorkbench } from '../../support/workbench';

const planOf = (trials) => ({ starts: [{ start: 'cold', trials }], delayMaxS: 0 });

/** At 5 Hz, because a trial waits five epochs for the list of satellites. */
async function open(client, settings) {
  const source = `sim:rate=5,baud=38400,${settings}`;
  return (await client.call('receiver/open', { source, baud: 38400 })).receiverId;
}

it('runs a campaign that keeps its receivers to itself, and resumes it in step', async () => {
  const { bench, client, follow, folder } = startWorkbench();
  const receiverIds = [await open(client, 'cold=2'), await open(client, 'cold=2,seed=2')];
  const live = follow('ttff/live');
  const listed = follow('ttff/campaigns');
  const { campaignIds } = await client.call('ttff/start', { receiverIds, plan: planOf(2) });
  const [campaignId] = campaignIds;
  const campaign = follow('ttff/campaign', { campaignId });
  const poll = () =>
    client.call('receiver/send', { receiverId: receiverIds[0], request: { kind: 'pollVersion' } });
  await expect(poll()).rejects.toThrow('in use by a TTFF campaign');
  await expect(client.call('ttff/start', { receiverIds, plan: planOf(1) })).rejects.toThrow(
    'in use',
  );
  expect(bench.busyWith()).toBe('a TTFF campaign');

  await client.call('ttff/pause', { campaignId });
  await expect
    .poll(() => live.latest)
    .toMatchObject(campaignIds.map(() => ({ phase: 'paused', groupIds: campaignIds })));
  await client.call('ttff/stop', { campaignId });
  await expect.poll(() => campaign.latest?.state).toBe('stopped');
  expect(await poll()).toMatchObject({ status: 'confirmed' });

  await client.call('ttff/resume', { campaignId });
  await expect
    .poll(() => listed.latest)
    .toMatchObject(campaignIds.map(() => ({ state: 'complete', summaries: [{ fixed: 2 }] })));
  const path = join(folder, 'trials.csv');
  await client.call('ttff/writeReport', { campaignId, baselineId: null, format: 'csv', path });
  expect(readFileSync(path, 'utf8').match(/,cold,fixed,/g)).toHaveLength(2);
  await client.call('ttff/delete', { campaignId });
  await expect.poll(() => campaign.latest).toBeNull();
});

it('outlives its window, and is stopped cleanly when the program closes', async () => {
  const { bench, client, attachment, folder } = startWorkbench();
  await client.call('ttff/start', {
    receiverIds: [await open(client, 'cold=100')],
    plan: planOf(5),
  });
  attachment.detach();
  await expect.poll(() => bench.ttff.live()[0].milestones.receiverBackMs).not.toBeNull();
  await bench.close();
  expect(startWorkbench(folder).bench.ttff.campaigns.get(1)).toMatchObject({
    state: 'stopped',
    trials: [{ fault: 'interrupted' }],
  });
});

it('saves a plan and loads it again', async () => {
  const { client, folder } = startWorkbench();
  const [{ plan }] = PRESETS;
  const path = join(folder, 'plan.json');
  await client.call('ttff/savePlan', { path, plan });
  expect(await client.call('ttff/loadPlan', { path })).toEqual(plan);
});

it('lets the computer sleep again after a campaign that is refused at once', async () => {
  const { bench, client } = startWorkbench();
  const receiverIds = [await open(client, '')];
  let holdCount = 0;
  bench.host.keepAwake = () => {
    holdCount++;
    return () => holdCount--;
  };
  const plan = { ...planOf(1), untilVerdict: true };
  await expect(client.call('ttff/start', { receiverIds, plan })).rejects.toThrow('two receivers');
  await expect.poll(() => holdCount).toBe(0);
});

it('takes no command from a page, and gives an instrument to one measurement at a time', async () => {
  const { client } = startWorkbench();
  const [first, second] = [await open(client, ''), await open(client, 'seed=2')];
  const test = (receiverId, attenuator) =>
    client.call('bench/test', { kind: 'attenuator', receiverId, wiring: { attenuator } });
  await expect(test(first, 'run:set-level {db}')).rejects.toThrow('only the command line');
  await expect(
    client.call('ttff/start', {
      receiverIds: [first],
      plan: planOf(1),
      wiring: { power: 'run:on' },
    }),
  ).rejects.toThrow('only the command line');

  const sockets = [];
  const { port } = await listen((socket) => sockets.push(socket));
  const spec = `minicircuits:127.0.0.1:${port}`;
  const unanswered = expect(test(first, spec)).rejects.toThrow(`The attenuator ${spec}`);
  await expect(test(second, spec)).rejects.toThrow('is in use by a test of an instrument');
  await expect.poll(() => sockets.length).toBeGreaterThan(0);
  sockets[0].destroy();
  await unanswered;
});

it('runs a sweep to its result, and writes its report', async () => {
  const { client, follow, folder } = startWorkbench();
  const receiverId = await open(client, '');
  const plan = { test: 'tracking', fromDb: 0, toDb: 0, stepDb: 1, settleS: 0, dwellS: 1 };
  const { sweepId } = await client.call('sweep/start', { receiverId, plan, wiring: {} });
  const [sweep, list] = [follow('sweep/one', { sweepId }), follow('sweep/list')];
  await expect.poll(() => sweep.latest?.state).toBe('complete');
  const path = join(folder, 'sweep.html');
  await client.call('sweep/writeReport', { sweepId, format: 'html', path });
  expect(readFileSync(path, 'utf8')).toContain('Passes at 0 dB');
  await client.call('sweep/delete', { sweepId });
  await expect.poll(() => list.latest).toEqual([]);
});
