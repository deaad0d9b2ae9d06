import { parseDegrees } from '../input/position';
import { parseMetres, parseNumber, parseSeconds } from '../input/quantities';
import type { FieldInfo } from '../protocol/field';

/** A command's numeric field as typed, with or without its unit. NaN if it is unclear. */
export function parseFieldNumber(
  text: string,
  name: string,
  { unit }: Pick<FieldInfo, 'unit'>,
): number {
  if (name === 'latitudeDeg') return parseDegrees(text, 'latitude');
  if (name === 'longitudeDeg') return parseDegrees(text, 'longitude');
  if (unit === 's') return parseSeconds(text);
  if (unit === 'm') return parseMetres(text);
  const typed = text.trim();
  return parseNumber(
    unit !== undefined && typed.endsWith(unit) ? typed.slice(0, -unit.length) : typed,
  );
}
