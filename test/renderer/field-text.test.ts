import { expect, it } from 'vitest';
import { formatBit, formatField } from '../../renderer/field-text';
import { dop, NAV_TYPE_LOW_BITS } from '../../shared/protocol/osp/codings';

const number = { label: 'A field', kind: 'number', wireType: 'u8' };

it('tells unknown from zero', () => {
  expect(formatField(null, { ...number, unit: 'm' })).toBe('–');
  expect(formatField(0, { ...number, unit: 'm' })).toBe('0 m');
});

it('gives converted knots no more digits than they can have', () => {
  expect(formatField((0.14 * 1852) / 3600, { ...number, unit: 'm/s' })).toBe('0.072 m/s');
});

it('shows a capped DOP for what it is', () => {
  expect(formatField(50, dop('HDOP').info)).toBe('50 or worse');
  expect(formatField(49.8, dop('HDOP').info)).toBe('49.8');
});

it('names the codes that it knows, and keeps the others', () => {
  const info = { ...number, choices: { 1: 'On' } };
  expect([1, 7, 'toString'].map((code) => formatField(code, info))).toEqual([
    'On (1)',
    '7',
    'toString',
  ]);
});

it('reads single bits and small numbers out of a byte', () => {
  expect(NAV_TYPE_LOW_BITS.map((meaning) => formatBit(meaning, 0b1001_0110))).toEqual([
    'Least squares, 3D',
    'No',
    'Last computed altitude',
    'No',
    'Yes',
  ]);
});
