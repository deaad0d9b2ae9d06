import { describe, expect, it } from 'vitest';
import { openLog } from '../../../main/logs/log-file';
import { ReceiverPacing } from '../../../main/logs/receiver-pacing';
import { scanStarts } from '../../../main/ttff/scan-log';
import { restartCommand } from '../../../shared/families/sirf/commands';
import { PRESETS } from '../../../shared/ttff/presets';
import { gga, rmc, sentence } from '../../support/logs';
import { lacksShared, sharedPath } from '../../support/needs';
import { virtualBench } from '../../support/ttff-bench';

const RULE = PRESETS[0].plan.fix;
const scan = (chunks, rule = RULE) => scanStarts('The log', chunks, rule, null);

async function logOf(script, flags = {}) {
  const bench = virtualBench();
  const connection = await bench.scripted(script);
  const chunks = [];
  connection.receiver.onBytes.on((chunk) => chunks.push(chunk));
  const [{ trials }] = await bench.finish(
    bench.start([connection], { trials: script.starts.length, ...flags }),
  );
  return { trials, chunks, received: chunks.filter(({ direction }) => direction === 'out') };
}

describe.each(['nmea', 'osp'])('a scan of %s', (protocol) => {
  const starts = [
    { stale: [[700, '3d']], fixMs: 9300 },
    { fixMs: 900 },
    { reaction: 'ignore' },
    { fixMs: 4100 },
  ];

  it('agrees with the live trials where the log holds the resets', async () => {
    const { trials, chunks } = await logOf({ protocol, starts });
    const pick = ({ outcome, ttffMs, receiverTtffMs, evidence }) => [
      outcome,
      ttffMs,
      receiverTtffMs,
      evidence,
    ];
    expect((await scan(chunks)).map(pick)).toEqual(trials.map(pick));
  });

  it('counts from the start-up message where it does not', async () => {
    const { received } = await logOf({ protocol, starts }, { delay: '4' });
    expect(await scan(received)).toMatchObject(
      [8500, 800, 4000].map((ttffMs) => ({ ttffMs, origin: 'start_up_message', start: null })),
    );
  });

  it('finds no start in a periodic OkToSend', async () => {
    const { received } = await logOf({
      protocol,
      starts: [{ reaction: 'ignore' }],
      periodicOkToSend: true,
    });
    expect(await scan(received)).toEqual([]);
  });

  it('gives a lower bound for a restart that only a silence and a lost fix show', async () => {
    const { received } = await logOf({
      protocol,
      starts: [{ okToSendMs: null, quietMs: 2000, fixMs: 9000 }],
    });
    expect(await scan(received)).toMatchObject([
      { ttffMs: 7000, origin: 'fix_lost', lowerBound: true },
    ]);
  });

  it('keeps a start that never fixed', async () => {
    const { chunks } = await logOf({ protocol, starts: [{}, { fixMs: 3000 }] }, { timeout: 20 });
    const [never, next] = await scan(chunks);
    expect(never.noFixForMs).toBeGreaterThan(20_000);
    expect([never.ttffMs, next.ttffMs]).toEqual([null, 3000]);
  });
});

describe('a receiver that sends RMC', () => {
  /** A start that fixes at second 6, with GGA at the given period or never. */
  function startWith(ggaPeriodS: number | null) {
    return Array.from({ length: 20 }, (_, second) => {
      const time = `1200${String(second).padStart(2, '0')}`;
      const hasGga = ggaPeriodS !== null && second % ggaPeriodS === 0;
      const lines =
        second >= 6
          ? [hasGga ? gga(time) : '', rmc(time, '010126')]
          : [second === 0 ? sentence('PSRF150,1') : '', sentence(`GPRMC,${time},V,,,,,,,,,,N`)];
      return { atMs: second * 1000, direction: 'out', bytes: Buffer.from(lines.join('')) };
    });
  }

  it.each([{}, { type: '2d', minSatellites: 4 }, { type: '2d', maxHdop: 5 }])(
    'alone is an error, not a time-out, under the rule %j',
    async (rule) => {
      expect(await scan(startWith(null), { ...RULE, ...rule })).toMatchObject([
        { outcome: 'error', fault: 'fix_not_described', noFixForMs: null },
      ]);
    },
  );

  it('alone is measured when any 2D fix will do', async () => {
    expect(await scan(startWith(null), { ...RULE, type: '2d' })).toMatchObject([
      { ttffMs: 6000, resolutionMs: 1000 },
    ]);
  });

  it('more often than GGA is only as finely resolved as GGA allows', async () => {
    expect(await scan(startWith(5))).toMatchObject([{ ttffMs: 10_000, resolutionMs: 5000 }]);
  });
});

describe.skipIf(lacksShared())('real captures', () => {
  const scanCapture = async (name, rule) =>
    scan((await openLog(sharedPath('captures', name))).timedChunks(), rule);

  // The captures' manifest counts the epochs without a fix, which come a second apart.
  it.each([
    ['sirf2.log', 160],
    ['gsd4t-cold-start.framed.bin', 82],
  ])('%s begins with %i s of search', async (name, epochs) => {
    const [start, ...others] = await scanCapture(name, { ...RULE, type: '2d' });
    expect(others).toEqual([]);
    expect(start).toMatchObject({ origin: 'log_start', lowerBound: true });
    expect(Math.abs(start.ttffMs / 1000 - epochs)).toBeLessThan(2);
  });

  it('counts a first fix that is lost again, from a receiver without GSA', async () => {
    const [start] = await scanCapture('motorola-t805.log', RULE);
    expect(start).toMatchObject({ ttffMs: 6988, note: null });
  });

  it('gives no time where the log lacks both ends of a start', async () => {
    const starts = await scanCapture('ublox-lea-4h.log', RULE);
    expect(starts.at(-1)).toMatchObject({ outcome: 'error', ttffMs: null });
  });

  it('finds no start in a log that has a fix throughout', async () => {
    expect(await scanCapture('bu353s4.log', RULE)).toEqual([]);
  });
});

describe('a scan of a log without reset commands', () => {
  const OK_TO_SEND = sentence('PSRF150,1');
  const fixAt = (time) =>
    sentence(`GPGGA,${time},4807.0380,N,01130.0000,E,1,07,1.2,545.0,M,47.0,M,,`);
  const noFixAt = (time) => sentence(`GPGGA,${time},,,,,0,00,,,M,,M,,`);
  const eachSecond = (epochs) =>
    epochs.map((text, index) => ({
      direction: 'out',
      bytes: Buffer.from(text),
      atMs: index * 1000,
    }));
  const fixes = ['120003', '120004', '120005', '120006'].map(fixAt);

  it('finds no start where a periodic OkToSend is the first line', async () => {
    expect(await scan(eachSecond(fixes.map((epoch) => OK_TO_SEND + epoch)))).toEqual([]);
  });

  it('gives only a lower bound where such a log begins without a fix', async () => {
    const epochs = [...['120000', '120001', '120002'].map(noFixAt), ...fixes];
    expect(await scan(eachSecond(epochs.map((epoch) => OK_TO_SEND + epoch)))).toMatchObject([
      { origin: 'log_start', lowerBound: true, ttffMs: 3000 },
    ]);
  });

  it.each([
    ['000000', '000001', [{ origin: 'fix_lost', lowerBound: true, ttffMs: 2000 }]],
    ['120001', '120002', []],
  ])('sees a restart in a lost fix only if the clock jumps: %s', async (first, second, starts) => {
    const epochs = [fixAt('115959'), fixAt('120000'), noFixAt(first), noFixAt(second), ...fixes];
    expect(await scan(eachSecond(epochs))).toMatchObject(starts);
  });

  it('does not take a reset in the wrong protocol for a restart', async () => {
    const chunks = eachSecond(
      Array.from({ length: 14 }, (_, second) => fixAt(`${120010 + second}`)),
    );
    chunks.splice(1, 0, { direction: 'in', bytes: restartCommand('osp', 'factory'), atMs: 500 });
    expect(await scan(chunks)).toMatchObject([{ fault: 'reset_ignored' }]);
  });

  it('keeps the pace of untimed epochs after one lost epoch', async () => {
    const pacing = new ReceiverPacing();
    const before = ['115955', '115956', '115957', '115959'].map(fixAt);
    const text = [...before, OK_TO_SEND, ...Array(30).fill(noFixAt('')), ...fixes].join('');
    const chunks = [...pacing.push(Buffer.from(text)), ...pacing.finish()];
    expect(await scan(chunks)).toMatchObject([{ ttffMs: 31_000 }]);
  });
});

describe.skipIf(lacksShared())('the milestones of real captures', () => {
  const startsOf = async (name) =>
    scan((await openLog(sharedPath('captures', name))).timedChunks());

  it('take the first satellite from OSP 28, where there is no OSP 4', async () => {
    const [{ milestones }] = await startsOf('gsd4t-cold-start.framed.bin');
    expect(Math.abs(milestones.firstTrackedMs - 11_000)).toBeLessThanOrEqual(1000);
  });

  it('take no default date for a known time', async () => {
    const starts = await startsOf('gp-320fw-2019-04-07-coldboot.log');
    expect(starts.at(-1)).toMatchObject({ origin: 'fix_lost', milestones: { timeKnownMs: null } });
  });
});

it('a start-up message that idle minutes follow is not the start’s origin', async () => {
  const bench = virtualBench();
  const { device, receiver } = await bench.scripted({ protocol: 'osp', starts: [] });
  const chunks = [];
  receiver.onBytes.on((chunk) => chunks.push(chunk));
  device.stop();
  device.okToSend();
  await bench.clock.advance(158_600);
  device.cyclePower({ okToSendMs: 0, fixMs: 13_400 });
  await bench.clock.advance(20_000);
  expect(await scan(chunks)).toMatchObject([{ ttffMs: 13_400, upperBound: false }]);
});
