import { BenchError, InputError } from '../../shared/base/errors';
import type { ControlLines } from '../../shared/link/status';
import { roundedDb } from '../../shared/ttff/sweep/plan';
import type { Receiver } from '../receiver/receiver';
import type { BuiltInInstruments } from '../sources/transport';
import type { Clock } from '../system/clock';
import { CheckedDriver } from './checked-driver';
import { switchingBetween, type Attenuator, type Driver, type PowerSwitch } from './instrument';
import { lcusRelay } from './lcus';
import { MiniCircuits } from './mini-circuits';
import { programDriver } from './program';
import { scpiAttenuator, scpiSupply } from './scpi';
import { ATTENUATOR_FORMS, POWER_FORMS, type AttenuatorSpec, type PowerSpec } from './spec';

const SIMULATED = 'simulated';
/** Half of the usual step of 0.25 dB, to which an attenuator rounds. */
const TOLERANCE_DB = 0.125;

const onOrOff = (isOn: boolean): string => (isOn ? 'on' : 'off');

/** The instruments built into `sim:` sources, worked together as one. */
function simulatedDriver<Setting>(
  receivers: readonly Receiver[],
  clock: Clock,
  need: string,
  get: (bench: BuiltInInstruments) => Setting,
  set: (bench: BuiltInInstruments, setting: Setting) => void,
): Driver<Setting> {
  const benches = receivers.map(({ transport: { bench, name } }) => {
    if (bench === undefined) throw new InputError(`${name} needs ${need}.`);
    return bench;
  });
  const [first] = benches;
  if (first === undefined) throw new RangeError('There is no receiver.');
  const read = (): Promise<Setting> => Promise.resolve(get(first));
  return {
    open: read,
    read,
    set(setting) {
      for (const bench of benches) set(bench, setting);
      return Promise.resolve({ atMs: clock.monotonicMs(), uncertaintyMs: 0 });
    },
  };
}

function lineDriver(
  line: keyof ControlLines,
  receivers: readonly Receiver[],
  clock: Clock,
): Driver<boolean> {
  for (const { transport } of receivers) {
    if (transport.bench !== undefined)
      throw new InputError(`${transport.name} has its own power switch: name no other.`);
    if (!transport.can.controlLines)
      throw new InputError(`${transport.name} has no ${line.toUpperCase()} line to switch power.`);
  }
  return {
    open: () => Promise.resolve(null),
    async set(isHigh) {
      const sentAtMs = clock.monotonicMs();
      await Promise.all(receivers.map((receiver) => receiver.setLine(line, isHigh ? 'on' : 'off')));
      return switchingBetween(sentAtMs, clock.monotonicMs());
    },
  };
}

function powerDriver(
  spec: PowerSpec | null,
  receivers: readonly Receiver[],
  clock: Clock,
): Driver<boolean> {
  switch (spec?.kind) {
    case undefined:
      return simulatedDriver(
        receivers,
        clock,
        `a power switch: ${POWER_FORMS}`,
        (bench) => bench.isOn,
        (bench, isOn) => bench.setPower(isOn),
      );
    case 'dtr':
    case 'rts':
      return lineDriver(spec.kind, receivers, clock);
    case 'lcus':
      return lcusRelay(spec.port, spec.channel, clock);
    case 'scpi':
      return scpiSupply(spec, clock);
    case 'run': {
      const names = { placeholder: '{state}', variable: 'FIRSTFIX_POWER' };
      return programDriver(spec.command, names, onOrOff, clock);
    }
  }
}

function attenuatorDriver(
  spec: AttenuatorSpec | null,
  receivers: readonly Receiver[],
  clock: Clock,
): Driver<number> {
  switch (spec?.kind) {
    case undefined:
      return simulatedDriver(
        receivers,
        clock,
        `an attenuator: ${ATTENUATOR_FORMS}`,
        (bench) => bench.attenuationDb,
        (bench, db) => bench.setAttenuationDb(db),
      );
    case 'minicircuits':
      return new MiniCircuits(spec, clock);
    case 'scpi':
      return scpiAttenuator(spec, clock);
    case 'run': {
      const names = { placeholder: '{db}', variable: 'FIRSTFIX_ATTENUATION_DB' };
      return programDriver<number>(spec.command, names, String, clock);
    }
  }
}

/**
 * One switch for all the receivers. Without a spec they must be simulators. Only that and a control
 * line need them, so any other switch can be opened first, with none, to make their ports appear.
 */
export async function openPowerSwitch(
  spec: PowerSpec | null,
  receivers: readonly Receiver[],
  clock: Clock,
): Promise<PowerSwitch> {
  const name = spec?.name ?? SIMULATED;
  // From the power to the switch's own state, or the other way round.
  const convert = (isOn: boolean): boolean => isOn !== (spec?.isInverted ?? false);
  const checked = new CheckedDriver(
    powerDriver(spec, receivers, clock),
    {
      // Even if it was found off: cutting the power of a running receiver can corrupt it.
      restoredFrom: () => convert(true),
      subject: spec ? `The power switch ${name}` : 'The simulated power switch',
      textOf: (state) => `power ${onOrOff(convert(state))}`,
      isSame: (wanted, reported) => wanted === reported,
    },
    clock,
  );
  await checked.open();
  const power: PowerSwitch = {
    name,
    readsBack: checked.found !== null,
    async setPower(isOn) {
      const { atMs, uncertaintyMs } = await checked.set(convert(isOn));
      return { atMs, uncertaintyMs };
    },
    close: () => checked.close(),
  };
  try {
    if (checked.found !== convert(true)) await power.setPower(true);
  } catch (error) {
    await power.close().catch(() => undefined);
    throw error;
  }
  return power;
}

/** One attenuator for all the receivers. Without a spec they must be simulators. */
export async function openAttenuator(
  spec: AttenuatorSpec | null,
  receivers: readonly Receiver[],
  clock: Clock,
): Promise<Attenuator> {
  const name = spec?.name ?? SIMULATED;
  const subject = spec ? `The attenuator ${name}` : 'The simulated attenuator';
  const driver = attenuatorDriver(spec, receivers, clock);
  const checked = new CheckedDriver(
    driver,
    {
      restoredFrom: (found) => found ?? 0,
      subject,
      textOf: (db) => `${db} dB`,
      isSame: (wanted, reported) => Math.abs(wanted - reported) <= TOLERANCE_DB,
    },
    clock,
  );
  await checked.open();
  const maxDb = driver.maxDb ?? null;
  return {
    name,
    readsBack: checked.found !== null,
    initialDb: checked.found ?? 0,
    maxDb,
    async setAttenuation(db) {
      if (!(db >= 0 && db <= (maxDb ?? Number.MAX_VALUE))) {
        const range = maxDb === null ? 'begins at 0' : `is 0 to ${maxDb}`;
        throw new BenchError(`${subject} cannot be set to ${db} dB. Its range ${range} dB.`);
      }
      const { atMs, uncertaintyMs, reported } = await checked.set(roundedDb(db));
      return { atMs, uncertaintyMs, db: reported };
    },
    close: () => checked.close(),
  };
}
