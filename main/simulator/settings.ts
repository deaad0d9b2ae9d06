import { InputError } from '../../shared/base/errors';
import { FAMILY_NAMES } from '../../shared/families/names';
import { parseDegrees } from '../../shared/input/position';
import { parseMetres } from '../../shared/input/quantities';
import { HOST_BAUD_RATES } from '../../shared/link/baud-rates';
import {
  chance,
  numberFrom,
  oneOf,
  onOff,
  route,
  secondsFrom,
  utcMoment,
  wholeNumberFrom,
  type Setting,
} from './setting-kinds';

/** The mean start times include a boot of this length. */
export const USUAL_BOOT_MS = 100;

/** Each is typed with hyphens: `staleFix` is `stale-fix`. docs/simulator.md says what they do. */
const SETTINGS = {
  seed: wholeNumberFrom(0, 2 ** 32 - 1, 1),
  family: oneOf(FAMILY_NAMES, 'sirf'),
  protocol: oneOf(['nmea', 'osp', 'ubx', 'both'], 'nmea'),
  baud: oneOf(HOST_BAUD_RATES, null),
  rate: oneOf([1, 2, 4, 5, 10], 1),
  date: utcMoment,

  cold: secondsFrom(0.5, 3600, 35),
  warm: secondsFrom(0.5, 3600, null),
  hot: secondsFrom(0.25, 3600, null),
  cgee: onOff(true),
  abp: onOff(false),
  sbas: onOff(false),
  powerUp: oneOf(['hot', 'warm', 'cold', 'hibernating'], 'hot'),

  lat: numberFrom(-89, 89, 31.1648, (text) => parseDegrees(text, 'latitude')),
  lon: numberFrom(-180, 180, 121.3908, (text) => parseDegrees(text, 'longitude')),
  alt: numberFrom(-500, 18_000, 42.5, parseMetres),
  route,
  speed: numberFrom(0, 500, 12),
  noise: numberFrom(0, 1000, 1.5),
  signal: numberFrom(0, 55, 45),

  trackingLimit: numberFrom(15, 55, 15),
  acquisitionLimit: numberFrom(15, 55, 26),
  reacquire: secondsFrom(0.25, 3600, 2),
  coast: secondsFrom(0, 3600, 5),
  coastMarked: onOff(true),
  excessNoise: numberFrom(0, 100, null),
  leak: numberFrom(0, 200, null),
  backup: onOff(true),
  keepSettings: onOff(true),
  needsOnOff: onOff(false),
  backFed: onOff(false),

  slower: numberFrom(0.1, 100, 1),
  late: chance,
  lateBy: secondsFrom(0, 3600, 30),
  secondRestart: chance,
  firstFixError: numberFrom(0, 1000, 1),
  staleFix: chance,
  oldFix: secondsFrom(0, 600, 0),
  lostAck: chance,
  lostCommand: chance,
  ignoredReset: chance,
  ignoredSwitch: chance,
  frozenSwitch: chance,
  noFix: chance,
  corrupt: chance,
  unplug: secondsFrom(0, 1e6, null),
  unplugCount: wholeNumberFrom(1, 1e6, 1),
  replug: secondsFrom(0, 1e6, 3),
  vanish: secondsFrom(0, 3600, 0),
  stall: chance,
  stallAfter: secondsFrom(0, 3600, 3),
  stallFor: secondsFrom(0, 3600, 20),
  falseDate: onOff(false),
  rollover: onOff(false),
  leap: wholeNumberFrom(0, 60, null),

  firmware: oneOf(['4.0.4', '4.1.2'], '4.0.4'),
  generation: oneOf([8, 10], 8),
  line: oneOf(['uart', 'adapter', 'usb'], 'uart'),
  boot: secondsFrom(USUAL_BOOT_MS / 1000, 600, USUAL_BOOT_MS / 1000),
  powerBoot: secondsFrom(USUAL_BOOT_MS / 1000, 600, null),
  twoD: secondsFrom(0, 3600, 0),
  gsaFirst: onOff(false),
  gsaEvery: wholeNumberFrom(0, 255, 1),
  okToSend: oneOf(['always', 'not-hot', 'never', 'periodic'], 'always'),
  resetAck: oneOf(['before', 'after', 'never'], 'before'),
  switchAck: oneOf(['before', 'after', 'never'], 'before'),
  hibernateAck: onOff(true),
  ackBytes: oneOf([2, 3], 3),
  keepRates: onOff(true),
  bothProtocols: onOff(false),
  extras: onOff(true),
  aiding: onOff(true),
  takesOrbits: onOff(true),
};

type Table = typeof SETTINGS;

export type SimulatorSettings = { readonly [Key in keyof Table]: Table[Key]['initial'] };

const BY_NAME = new Map(
  Object.entries<Setting<unknown>>(SETTINGS).map(([key, setting]) => [
    key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`),
    { key, setting },
  ]),
);

export const SETTING_NAMES = [...BY_NAME.keys()];

/** Reads `sim:seed=7,protocol=osp`. The prefix may be left out, and a name alone means `on`. */
export function parseSettings(source: string): SimulatorSettings;
export function parseSettings(source: string): Record<string, unknown> {
  const values = Object.fromEntries(
    [...BY_NAME.values()].map(({ key, setting }) => [key, setting.initial]),
  );
  for (const pair of source.replace(/^sim:/i, '').split(',')) {
    if (pair.trim() === '') continue;
    const [name = '', ...rest] = pair.split('=').map((part) => part.trim());
    const known = BY_NAME.get(name.toLowerCase());
    if (known === undefined) {
      throw new InputError(
        `The simulator has no setting ${JSON.stringify(name)}. It has: ${SETTING_NAMES.join(', ')}.`,
      );
    }
    const text = rest.join('=');
    const value = known.setting.parse(rest.length === 0 ? 'on' : text);
    if (value === undefined) {
      throw new InputError(
        `The simulator’s ${name} must be ${known.setting.expected}, not ${JSON.stringify(text)}.`,
      );
    }
    values[known.key] = value;
  }
  return values;
}
