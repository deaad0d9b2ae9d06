import { InputError } from '../base/errors';
import { splitNames } from '../input/choices';
import { findPosition, parseDegrees, POSITION_FORMS } from '../input/position';
import {
  parseFraction,
  parseMetres,
  parseNumber,
  parseSeconds,
  parseWholeNumber,
  plainText,
} from '../input/quantities';
import { DEFAULT_MAX_PAIRS, parsePlan, type Plan } from './plan';
import {
  isJsonObject,
  renamed,
  snakeCase,
  toCamelNames,
  toPublicNames,
  type JsonObject,
} from './public-names';

/** The command line's flags, which a plan file may use too, and the fields that they stand for. */
const FLAG_FIELDS: Readonly<Record<string, string>> = {
  timeout: 'timeoutS',
  settle: 'settleS',
  off: 'offS',
  block: 'blockS',
  blockAttenuation: 'blockAttenuationDb',
  attenuation: 'attenuationDb',
  maxP95: 'maxP95S',
  maxMean: 'maxMeanS',
  averageReference: 'averageReferenceS',
};
const START_FIELDS = ['trials', 'timeoutS', 'maxP95S', 'maxMeanS', 'minSuccess'];
const RULE_FLAGS: Readonly<Record<string, string>> = {
  fixType: 'type',
  minSatellites: 'minSatellites',
  maxHdop: 'maxHdop',
  maxError: 'maxErrorM',
  validated: 'validated',
};

/** How to read a field that is given as text, such as `"timeout_s": "3m"`, by the field's name. */
const TEXT_READERS: readonly [field: RegExp, read: (text: string) => number | string][] = [
  [/^(start|type|protocol|cgee)$/, plainText],
  [/^(version|trials|seed|minSatellites)$/, parseWholeNumber],
  [/^maxHdop$/, parseNumber],
  [/^minSuccess$/, parseFraction],
  [/^latitudeDeg$/, (text) => parseDegrees(text, 'latitude')],
  [/^longitudeDeg$/, (text) => parseDegrees(text, 'longitude')],
  [/[a-z\d]S$/, parseSeconds],
  [/[a-z]M$/, parseMetres],
  [/Db$/, (text) => parseNumber(text.replace(/\s*dB\s*$/i, ''))],
];

/** What cannot be read becomes NaN, which the plan's own check refuses by name. */
function withTextsRead(fields: JsonObject): JsonObject {
  return renamed(fields, (name, value) => {
    const read = TEXT_READERS.find(([field]) => field.test(name))?.[1];
    return [name, read !== undefined && typeof value === 'string' ? read(value) : value];
  });
}

function delayFields(delay: unknown): JsonObject {
  const texts = Array.isArray(delay) ? delay.map(String) : String(delay).split(/\.\.|…/);
  const ends = texts.map(parseSeconds);
  if (ends.length > 2 || ends.some(Number.isNaN)) {
    throw new InputError('The delay must be MIN..MAX in seconds, such as 0..30 or 10s..2m.');
  }
  const [min = '', max = ''] = texts;
  // In 1..2m, the 1 may be a second or a minute.
  if (parseNumber(min) > 0 && /[dhm]/i.test(max.replace(/seconds?/i, ''))) {
    throw new InputError('Give both ends of the delay a unit, such as 10s..2m.');
  }
  return { delayMinS: ends[0], delayMaxS: ends.at(-1) };
}

function referenceFields(reference: unknown): unknown {
  if (reference === null || isJsonObject(reference)) return reference;
  const position = findPosition([reference].flat().map(String).join(','));
  if (position === null) throw new InputError(`The reference must be ${POSITION_FORMS}.`);
  return position;
}

const objectIn = (value: unknown): JsonObject => (isJsonObject(value) ? value : {});

/** Keeps what `starts` already says about the kinds named, and the trial count for a new one. */
function chooseStarts(starts: unknown, names: unknown): JsonObject[] {
  const known = Array.isArray(starts) ? starts.map(objectIn).map(withTextsRead) : [];
  return splitNames(plainText(String(names))).map(
    (start) => known.find((own) => own.start === start) ?? { start, trials: known[0]?.trials },
  );
}

/** Each is `KIND=COMMAND`, or the command alone where the plan has one kind of start. */
function withRestarts(starts: readonly JsonObject[], restarts: readonly string[]): JsonObject[] {
  const commands = new Map<unknown, string>();
  for (const text of restarts) {
    const [, kind, command = text] = /^([a-z]+)=(.*)$/is.exec(text) ?? [];
    const start = kind?.toLowerCase() ?? (starts.length === 1 ? starts[0]?.start : undefined);
    if (start === undefined) {
      throw new InputError(
        "With several kinds of start, name each command’s kind: --restart 'cold=$PSTMCOLD'.",
      );
    }
    if (!starts.some((own) => own.start === start)) {
      throw new InputError(
        `A restart command is given for "${kind ?? ''}", and the plan has no such start.`,
      );
    }
    commands.set(start, command);
  }
  return starts.map((own) =>
    commands.has(own.start) ? { ...own, restart: commands.get(own.start) } : own,
  );
}

/** Lays settings, named like the flags or like the plan's own fields, over a plan. Checks little. */
export function withSettings(base: JsonObject, settings: JsonObject): JsonObject {
  const plan = new Map(Object.entries(base));
  const forEachStart: JsonObject = {};
  const rule: JsonObject = {};
  for (const [given, value] of Object.entries(settings)) {
    const name = Object.hasOwn(FLAG_FIELDS, given) ? (FLAG_FIELDS[given] ?? given) : given;
    if (value === undefined || name === 'start' || name === 'restart') continue;
    if (name === 'beforeTrial') {
      throw new InputError(
        'A plan file never runs a command: give --before-trial on the command line.',
      );
    }
    if (['power', 'attenuator', 'onOff'].includes(name)) {
      throw new InputError(
        `A plan file never names an instrument: give --${snakeCase(name).replace('_', '-')} on the command line.`,
      );
    }
    if (name === 'delay')
      for (const entry of Object.entries(delayFields(value))) plan.set(...entry);
    else if (START_FIELDS.includes(name)) forEachStart[name] = value;
    else if (Object.hasOwn(RULE_FLAGS, name)) rule[RULE_FLAGS[name] ?? name] = value;
    else plan.set(name, name === 'reference' ? referenceFields(value) : value);
  }
  const result = Object.fromEntries(plan);
  // A typed reference replaces a preset's averaged one.
  if (
    settings.reference !== undefined &&
    !('averageReference' in settings || 'averageReferenceS' in settings)
  ) {
    result.averageReferenceS = null;
  }
  if (settings.start !== undefined) result.starts = chooseStarts(result.starts, settings.start);
  const defaultTrials = result.untilVerdict === true ? DEFAULT_MAX_PAIRS : undefined;
  if (result.untilVerdict === true) result.starts ??= [{ start: 'cold' }];
  if (Array.isArray(result.starts)) {
    result.starts = result.starts
      .map(objectIn)
      .map((own) => ({ ...own, trials: own.trials ?? defaultTrials, ...forEachStart }));
  }
  if (settings.restart !== undefined && Array.isArray(result.starts)) {
    result.starts = withRestarts(
      result.starts.map(objectIn),
      [settings.restart].flat().map(String),
    );
  }
  if (Object.keys(rule).length > 0) result.fix = { ...objectIn(result.fix), ...rule };
  return withTextsRead(result);
}

/** The settings in a plan file's JSON, not yet checked, so that flags may still complete them. */
export function settingsOfPlanJson(json: unknown): JsonObject {
  if (!isJsonObject(json)) throw new InputError('A plan must be a JSON object.');
  return withSettings({}, toCamelNames(json));
}

/** The fields that a flag can get wrong in ways that only the whole plan shows. */
const FLAG_WORDINGS: readonly [path: RegExp, flag: string, wording: string][] = [
  [/^starts(\.\d+\.start)?$/, 'start', '--start'],
  [/^starts\.\d+\.restart$/, 'restart', '--restart'],
  [/^delayMinS$/, 'delay', 'MIN of --delay'],
  [/^delayMaxS$/, 'delay', 'MAX of --delay'],
  [/^reference\.latitudeDeg$/, 'reference', 'LAT of --reference'],
  [/^reference\.longitudeDeg$/, 'reference', 'LON of --reference'],
  [/^reference\.altitudeMslM$/, 'reference', 'ALT of --reference'],
  [/^averageReferenceS$/, 'averageReference', '--average-reference'],
  [/^blockAttenuationDb$/, 'blockAttenuation', '--block-attenuation'],
  [/^aiding$/, 'aiding', '--aiding'],
  [/^fix\.validated$/, 'validated', '--validated'],
];

/** Names each faulty field by the one of `flags` that set it, or else as a plan file spells it. */
export function checkedPlan(settings: JsonObject, flags: JsonObject = {}): Plan {
  return parsePlan(
    settings,
    (path) =>
      FLAG_WORDINGS.find(([pattern, flag]) => flag in flags && pattern.test(path))?.[2] ??
      snakeCase(path),
  );
}

export function planFileText(plan: Plan): string {
  return `${JSON.stringify(toPublicNames(plan), null, 2)}\n`;
}
