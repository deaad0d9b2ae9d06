import { FieldRefusal, requireNumber, type Field } from '../field';
import { formatDecimals, nullable, type Reading } from './fields';
import { LastReading } from './last-reading';
import { scanLetter, scanNumber, unreadable } from './scan';
import { LETTER, NUMBER } from './shortcuts';

type Hemispheres = 'NS' | 'EW';

const LOWER_CASE_BIT = 0x20;

/** Reads a number and its hemisphere. `convert` gets 1, -1 or NaN for the hemisphere. */
function readingAngle(
  hemispheres: Hemispheres,
  convert: (number: number, sign: number) => number | null,
): Reading<number | null> {
  const plus = hemispheres.charCodeAt(0);
  const minus = hemispheres.charCodeAt(1);
  const withSign = (number: number, letter: number): number | null => {
    const code = letter & ~LOWER_CASE_BIT;
    return convert(number, code === plus ? 1 : code === minus ? -1 : NaN);
  };
  return {
    read: (cursor) => withSign(scanNumber(cursor), scanLetter(cursor)),
    shortcut: { scan: [NUMBER, LETTER], convert: withSign },
    last: new LastReading(),
  };
}

const MINUTE_DECIMALS = 7;

function coordinate(label: string, hemispheres: Hemispheres, maxDeg: number): Field<number | null> {
  const degreeDigits = String(maxDeg).length;
  const wireType = `${'d'.repeat(degreeDigits)}mm.mmmm,${hemispheres.charAt(0)}`;
  return nullable(
    { label, unit: '°', min: -maxDeg, max: maxDeg, kind: 'number', wireType },
    readingAngle(hemispheres, (packed, sign) => {
      const degrees = Math.floor(packed / 100);
      const minutes = packed - degrees * 100;
      const angleDeg = degrees + minutes / 60;
      // Some receivers round 59.99996 minutes up to 60.0000.
      const exists = packed >= 0 && minutes <= 60 && angleDeg <= maxDeg && !Number.isNaN(sign);
      if (exists) return sign * angleDeg + 0;
      return packed > 0 || packed < 0 ? unreadable() : null;
    }),
    (value) => {
      const angleDeg = requireNumber(value);
      if (Math.abs(angleDeg) > maxDeg) throw new FieldRefusal(`must be within ±${maxDeg}°`);
      const totalMinutes = Number((Math.abs(angleDeg) * 60).toFixed(MINUTE_DECIMALS));
      const packed = Math.floor(totalMinutes / 60) * 100 + (totalMinutes % 60);
      const [whole = '', fraction = ''] = formatDecimals(packed, 4, MINUTE_DECIMALS).split('.');
      const hemisphere = hemispheres.charAt(angleDeg < 0 ? 1 : 0);
      return `${whole.padStart(degreeDigits + 2, '0')}.${fraction},${hemisphere}`;
    },
    2,
  );
}

export const latitude = coordinate('Latitude', 'NS', 90);
export const longitude = coordinate('Longitude', 'EW', 180);

export const magneticVariation = nullable(
  { label: 'Magnetic variation', unit: '°', kind: 'number', wireType: 'decimal,E' },
  readingAngle('EW', (sizeDeg, sign) => (Number.isNaN(sizeDeg * sign) ? null : sizeDeg * sign + 0)),
  (value) => {
    const angleDeg = requireNumber(value);
    return `${formatDecimals(Math.abs(angleDeg), 1, 7)},${angleDeg < 0 ? 'W' : 'E'}`;
  },
  2,
);
