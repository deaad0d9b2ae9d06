import { BenchError } from '../../shared/base/errors';
import { roundedDb } from '../../shared/ttff/sweep/plan';
import type { Clock } from '../system/clock';
import { switchingBetween, type Driver, type Switching } from './instrument';
import type { ScpiAttenuatorSpec, ScpiSpec, ScpiSupplySpec } from './spec';
import { Wire } from './wire';

const MAX_QUEUED_ERRORS = 10;
/** The last number of a line, as in `-1.1E+02` or `Atten #1 = 20dB`. */
const LAST_NUMBER = /([+-]?\d+(?:\.\d*)?(?:e[+-]?\d+)?)\D*$/i;
const STATE = /(?:^|[\s:=])(?:(ON|\+?1)|OFF|\+?0)$/i;

/** How one kind of setting is written and read. */
interface Dialect<Setting> {
  commandFor(setting: Setting): string;
  answerForm: RegExp;
  settingIn(answer: string): Setting;
}

/** A bad SCPI command is silent, so each is followed by the questions that would show it. */
function scpiDriver<Setting>(
  spec: ScpiSpec,
  clock: Clock,
  dialect: Dialect<Setting>,
): Driver<Setting> {
  const wire = new Wire(spec.address, spec.baud, spec.lineEnd);

  async function connect(): Promise<void> {
    // Errors left by an earlier user would pass for ours.
    if ((await wire.connect()) && spec.asksErrors) await wire.send('*CLS');
  }

  async function checkErrors(command: string): Promise<void> {
    const errors: string[] = [];
    while (errors.length < MAX_QUEUED_ERRORS) {
      const answer = await wire.ask('SYST:ERR?', /^[+-]?\d+/);
      if (parseInt(answer, 10) === 0) break;
      errors.push(answer);
    }
    if (errors.length > 0)
      throw new BenchError(`After "${command}" it reports ${[...new Set(errors)].join('; ')}.`);
  }

  async function read(query: string): Promise<Setting> {
    await connect();
    return dialect.settingIn(await wire.ask(query, dialect.answerForm));
  }

  const query = spec.read;
  return {
    async open() {
      await connect();
      return query === null ? null : read(query);
    },
    async set(setting): Promise<Switching> {
      await connect();
      const command = dialect.commandFor(setting);
      const sentAtMs = clock.monotonicMs();
      await wire.send(command);
      if (spec.asksOpc) await wire.ask('*OPC?', /^\+?1$/);
      else if (query !== null) await read(query);
      const switching = switchingBetween(sentAtMs, clock.monotonicMs());
      if (spec.asksErrors) await checkErrors(command);
      return switching;
    },
    read: query === null ? undefined : () => read(query),
    close: () => wire.close(),
  };
}

export function scpiSupply(spec: ScpiSupplySpec, clock: Clock): Driver<boolean> {
  return scpiDriver(spec, clock, {
    commandFor: (isOn) => (isOn ? spec.on : spec.off),
    answerForm: STATE,
    settingIn: (answer) => STATE.exec(answer)?.[1] !== undefined,
  });
}

export function scpiAttenuator(spec: ScpiAttenuatorSpec, clock: Clock): Driver<number> {
  const { levelDbm, maxDb } = spec;
  // A level from an attenuation, or the other way round.
  const convert = (value: number): number =>
    roundedDb(levelDbm === null ? value : levelDbm - value);
  const driver = scpiDriver(spec, clock, {
    commandFor: (db: number) => spec.set.replace(/\{dbm?\}/g, String(convert(db))),
    answerForm: LAST_NUMBER,
    settingIn: (answer) => convert(Number(LAST_NUMBER.exec(answer)?.[1])),
  });
  return { ...driver, maxDb };
}
