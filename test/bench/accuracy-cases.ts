import { VirtualClock } from '../../main/system/virtual-clock';
import { ScriptedReceiver, type Script, type Start } from '../support/scripted-receiver';
import type { Rig, Situation } from './accuracy-rig';

export interface LiveCase extends Situation {
  name: string;
  /** How the trials of these resets, counted from 0, may be marked in place of an exact time. */
  marks?: Record<number, Mark>;
}

export type Mark = 'bound' | 'wider resolution' | 'failure' | 'bench error';

const plan = (start: string, trials: number, timeoutS = 40) =>
  `--start ${start} --trials ${trials} --delay 0..1 --settle 0 --timeout ${timeoutS}`;

const COLD = plan('cold', 3);

const nmea = (...starts: Start[]): Script => ({ protocol: 'nmea', starts });

/** Each has fixes in flight after the reset, and shows its restart in another way. */
const STALE_STARTS: Start[] = [
  {
    stale: [
      [150, '3d'],
      [850, '3d'],
    ],
    fixMs: 3270,
  },
  { stale: [[400, '3d']], cutsStale: true, fixMs: 2410 },
  { stale: [[600, '3d']], okToSendMs: null, fixMs: 3830 },
  { stale: [[300, '3d']], okToSendMs: null, quietMs: 2650, fixMs: 2650 },
  { stale: [[80, '3d']], fixMs: 1000 },
  { stale: [[30, '3d']], fixMs: 420 },
];

const WITH_2D: Start = { fixMs: 7400, phases: [[3000, 7400, 'flat']] };

/** Upsets the second trial, this long after its reset. */
const upset = (afterMs: number, action: (rig: Rig) => void) => ({
  flags: COLD,
  onReset: (rig: Rig, index: number) =>
    void (index === 1 && rig.clock.after(afterMs, () => action(rig))),
  marks: { 1: 'bench error' as const },
});

export const LIVE_CASES: LiveCase[] = [
  ...(['nmea', 'osp'] as const).map((protocol) => ({
    name: `Stale fixes after the reset, ${protocol.toUpperCase()}`,
    script: { protocol, starts: [...STALE_STARTS, ...STALE_STARTS] },
    flags: plan('hot,cold', STALE_STARTS.length, 20),
  })),
  {
    name: 'The old position for 3 s after an announced restart',
    script: nmea({ fixMs: 7400, phases: [[0, 3100, '3d']] }),
    flags: COLD,
  },
  {
    name: 'The old position for 3 s after a silent boot',
    script: nmea({ fixMs: 7400, okToSendMs: null, quietMs: 2000, phases: [[0, 5000, '3d']] }),
    flags: COLD,
  },
  {
    name: 'Four satellites in 2D, GSA before GGA',
    script: { ...nmea(WITH_2D), gsaFirst: true },
    flags: COLD,
  },
  {
    name: 'Four satellites in 2D, GSA in every fifth epoch',
    script: { ...nmea(WITH_2D), gsaEvery: 5 },
    flags: COLD,
    marks: { 0: 'wider resolution', 1: 'wider resolution', 2: 'wider resolution' },
  },
  {
    name: '4800 baud, drained at once',
    script: nmea({ fixMs: 7400 }),
    flags: `${COLD} --baud 4800`,
    baud: 4800,
  },
  {
    name: 'The port vanishes for 1 s at every reset',
    script: nmea({ fixMs: 7400 }),
    flags: COLD,
    onReset: (rig) => rig.vanish(1000),
  },
  {
    name: 'A power cycle and a 2 s boot before each trial',
    script: nmea({ fixMs: 1400 }),
    flags: plan('hot', 3),
    beforeTrial: ({ device }) => device.cyclePower({ okToSendMs: 2000, fixMs: 9000 }),
  },
  {
    name: 'The process is stopped for 9 s',
    script: nmea({ fixMs: 4300 }),
    ...upset(2000, (rig) => rig.stopCommand(9000)),
  },
  {
    name: 'The TCP link stalls for 20 s',
    script: nmea({ fixMs: 12_900 }),
    link: 'tcp',
    ...upset(3000, (rig) => rig.stall(20_000)),
  },
  {
    name: 'The computer suspends for 19 s',
    script: nmea({ fixMs: 4300 }, { fixMs: 22_000 }, { fixMs: 4300 }),
    ...upset(2500, (rig) => rig.suspend(19_000)),
  },
  {
    name: 'A second restart within the trial',
    script: nmea({ fixMs: 7400 }, { fixMs: 7400, again: [4000, { fixMs: 7400 }] }, { fixMs: 7400 }),
    flags: COLD,
    marks: { 1: 'failure' },
  },
  {
    name: 'Power-on, by a SCPI supply',
    script: nmea({ okToSendMs: 1200, fixMs: 7400 }),
    flags: `${plan('power', 3)} --off 3 --power scpi:ADDRESS`,
    instrument: {
      initial: '1',
      onSet: ({ device }, state) => (state === '1' ? device.comeBack() : device.stop()),
    },
  },
  {
    name: 'Reacquisition, by a SCPI attenuator',
    script: nmea({ okToSendMs: null, fixMs: 2300 }),
    flags: `${plan('reacquire', 3)} --block 5 --attenuator scpi:ADDRESS,set=ATT {db},read=ATT?`,
    instrument: {
      initial: '0',
      onSet: ({ device }, db) => (Number(db) === 0 ? device.comeBack() : device.loseSignal()),
    },
  },
];

export interface LogCase {
  name: string;
  trueMs: number;
  write(): Promise<string>;
}

/** A time-stamped log. The receiver is off until `play` powers it. */
async function stampedLog(
  protocol: Script['protocol'],
  play: (device: ScriptedReceiver, clock: VirtualClock) => Promise<void>,
  stampMs = (atMs: number) => atMs,
) {
  const clock = new VirtualClock();
  let log = '';
  const emit = (bytes: Buffer) => {
    const stamp = new Date(Date.UTC(2026, 0, 1, 12) + stampMs(clock.monotonicMs())).toISOString();
    const lines =
      protocol === 'osp'
        ? bytes
            .toString('hex')
            .toUpperCase()
            .replace(/..(?!$)/g, '$& ')
            .split(/(?<=B0 B3) /)
        : bytes.toString().trim().split('\r\n');
    for (const line of lines) log += `${stamp} ${line}\n`;
  };
  const host = { nowMs: () => clock.monotonicMs(), after: clock.after.bind(clock), emit };
  const device = new ScriptedReceiver({ protocol, starts: [] }, host);
  device.stop();
  await play(device, clock);
  return log;
}

export const LOG_CASES: LogCase[] = [
  {
    name: 'Scan: a start-up message, idle minutes, another',
    trueMs: 13_400,
    write: () =>
      stampedLog('osp', async (device, clock) => {
        device.okToSend();
        await clock.advance(158_600);
        device.cyclePower({ okToSendMs: 0, fixMs: 13_400 });
        await clock.advance(30_000);
      }),
  },
  {
    name: 'Scan: the computer’s clock moves 4 h forward',
    trueMs: 30_000,
    write: () =>
      stampedLog(
        'nmea',
        (device, clock) => {
          device.cyclePower({ okToSendMs: 0, fixMs: 30_000 });
          return clock.advance(45_000);
        },
        (atMs) => (atMs < 10_500 ? atMs : atMs + 4 * 3_600_000),
      ),
  },
];
