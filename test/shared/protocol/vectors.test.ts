import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { fromHex, fromLatin1 } from '../../../shared/base/bytes';
import { decodeFrame, definitionOf } from '../../../shared/protocol/catalogue';
import { asFrame, splitIntoPieces } from '../../../shared/protocol/framer';
import { lacksShared, sharedPath } from '../../support/needs';
import { roughly } from './roughly';

const isAbsent = lacksShared('protocol/vectors.json');
const vectors = isAbsent
  ? []
  : JSON.parse(readFileSync(sharedPath('protocol/vectors.json'), 'utf8'));

const bytesOf = ({ protocol, wire }) =>
  protocol === 'nmea' ? fromLatin1(`${wire}\r\n`) : fromHex(wire);

describe.skipIf(isAbsent)('the manual’s examples', () => {
  test.each(vectors.filter(({ valid }) => valid))('$name decodes to its values', (vector) => {
    const frame = asFrame(bytesOf(vector));
    expect(decodeFrame(frame).fields).toEqual(roughly(vector.values, 1e-7));
    expect(definitionOf(frame.id).direction).toBe(vector.direction);
  });

  test.each(vectors.filter(({ valid, direction }) => valid && direction === 'in'))(
    '$name encodes to its bytes',
    (vector) => {
      const bytes = bytesOf(vector);
      expect(definitionOf(asFrame(bytes).id).encode(vector.values)).toEqual(bytes);
    },
  );

  test.each(vectors.filter(({ valid }) => !valid))('$name is rejected', (vector) => {
    const bytes = bytesOf(vector);
    if (bytes === null) expect(vector.wire.length % 2).toBe(1);
    else
      expect(new Set(splitIntoPieces(bytes).map(({ kind }) => kind))).toEqual(
        new Set(['rejected']),
      );
  });
});
