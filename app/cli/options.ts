import { InvalidArgumentError, Option, type Command } from 'commander';
import { FAMILY_NAMES, type FamilyName } from '../../shared/families/names';
import { findChoice, splitNames } from '../../shared/input/choices';
import { findPosition, POSITION_FORMS, type TypedPosition } from '../../shared/input/position';
import {
  parseFraction,
  parseMetres,
  parseNumber,
  parseSeconds,
  parseWholeNumber,
} from '../../shared/input/quantities';

type Reader = (text: string) => number;

function ranged(read: Reader, kind: string, hint = ''): (min: number, max: number) => Reader {
  return (min, max) => (text) => {
    const value = read(text);
    if (value >= min && value <= max) return value;
    throw new InvalidArgumentError(`It must be ${kind} from ${min} to ${max}${hint}.`);
  };
}

export const numberFrom = ranged(parseNumber, 'a number');
export const wholeNumberFrom = ranged(parseWholeNumber, 'a whole number');
export const secondsFrom = ranged(
  parseSeconds,
  'a number',
  ' seconds, or a time such as 45s, 3m or 8h',
);
export const metresFrom = ranged(parseMetres, 'a number', ' metres');
export const fraction = ranged(parseFraction, 'a number', ', or a percentage such as 95%')(0, 1);
export const baudRate = wholeNumberFrom(50, 4_000_000);

export function position(text: string): TypedPosition {
  const found = findPosition(text);
  if (found === null) throw new InvalidArgumentError(`It must be ${POSITION_FORMS}.`);
  if (Math.abs(found.latitudeDeg) <= 90 && Math.abs(found.longitudeDeg) <= 180) return found;
  throw new InvalidArgumentError('LAT must be from -90 to 90, and LON from -180 to 180.');
}

/** A list with commas between. A repeated flag adds to it. */
export function names(text: string, earlier: string[] = []): string[] {
  const added = splitNames(text);
  return [
    ...earlier,
    ...added.filter((name) => !earlier.some((known) => known.toLowerCase() === name.toLowerCase())),
  ];
}

/** The store's `sessions.idOf` turns this into an id. */
export type SessionName = number | 'latest';

export function sessionName(text: string): SessionName {
  const id = parseWholeNumber(text);
  if (id >= 1 && Number.isSafeInteger(id)) return id;
  if (text.toLowerCase() === 'latest') return 'latest';
  throw new InvalidArgumentError(
    'It must be a whole number from `firstfix sessions`, or "latest".',
  );
}

export function acceptChecksumsOption(): Option {
  const help = 'read these sentences despite a wrong checksum, as RMC or GPRMC,GPGSV';
  return new Option('--accept-checksums <kinds>', help).argParser(names);
}

/** The flags of a command that works on one receiver. */
export interface ReceiverFlags {
  baud?: number;
  family?: FamilyName;
  fast?: boolean;
  json?: boolean;
}

export const FAMILY_HELP = `the receiver’s family, so that it need not be asked: ${FAMILY_NAMES.join(', ')}`;

export function familyName(text: string): FamilyName {
  const name = findChoice(FAMILY_NAMES, text);
  if (name !== undefined) return name;
  throw new InvalidArgumentError(`It must be one of ${FAMILY_NAMES.join(', ')}.`);
}

export function familyNames(text: string, earlier: FamilyName[] = []): FamilyName[] {
  return [...earlier, ...splitNames(text).map(familyName)];
}

export const baudOption = (): Option =>
  new Option('--baud <rate>', 'the serial port’s baud rate (default: detected)').argParser(
    baudRate,
  );

export const familyOption = (): Option =>
  new Option('--family <name>', FAMILY_HELP).argParser(familyName);

export const LOG_HELP =
  'a log of any kind (NMEA, OSP, UBX, gzip, hex, .gp2), or - for standard input';

/** `--db` belongs to the program, so it may stand before or after any command. */
export function databaseOption(command: Command): string | undefined {
  return command.optsWithGlobals<{ db?: string }>().db;
}

export function examples(...lines: string[]): string {
  return `\nExample${lines.length > 1 ? 's' : ''}:\n${lines.map((line) => `  ${line}`).join('\n')}`;
}
