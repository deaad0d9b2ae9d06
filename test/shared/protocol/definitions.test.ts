import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../shared/base/errors';
import {
  COMMANDS,
  decodeFrame,
  definitionFor,
  definitionOf,
  MESSAGES,
} from '../../../shared/protocol/catalogue';
import { asFrame } from '../../../shared/protocol/framer';
import * as m from '../../../shared/protocol/messages';
import { wrapSentence } from '../../../shared/protocol/nmea/sentence';
import { wrapPayload } from '../../../shared/protocol/osp/packet';
import { wrapUbx } from '../../../shared/protocol/ubx/define';
import { lacksShared, sharedPath } from '../../support/needs';
import { valuesOf } from './arbitraries';
import { roughly } from './roughly';

const sentence = (body) => decodeFrame(asFrame(wrapSentence(body))).fields;
const packet = (payload) => decodeFrame(asFrame(wrapPayload(payload)));

describe.each(MESSAGES)('$protocol $key', (definition) => {
  test('decodes what it encodes', async () => {
    const property = fc.property(valuesOf(definition), (values) => {
      const frame = asFrame(definition.encode(values));
      expect(definitionFor(frame)).toBe(definition);
      expect(definition.decode(frame)).toEqual(roughly(values, 1e-9));
      const shown = definition.inspect(frame).map(({ name, value }) => [name, value]);
      expect(Object.fromEntries(shown)).toEqual(definition.decode(frame));
    });
    await fc.assert(property, { numRuns: 60 });
  });

  test('survives any content under its ID', async () => {
    const { id, protocol } = definition;
    const frames =
      protocol !== 'nmea'
        ? fc
            .uint8Array({ maxLength: 300, size: 'max' })
            .map((rest) =>
              protocol === 'ubx'
                ? wrapUbx(id, [...rest])
                : wrapPayload([...id.split('/').map(Number), ...rest]),
            )
        : fc
            .stringMatching(/^[-0-9.,,,,ANSEWe ]{0,90}$/, { size: 'max' })
            .map((rest) => wrapSentence(`${id.length === 3 ? 'GP' : ''}${id},${rest}`));
    const property = fc.property(frames, (bytes) => {
      const frame = asFrame(bytes);
      expect(decodeFrame(frame).id).toBe(id);
      for (const { end } of definition.inspect(frame)) expect(end).toBeLessThan(bytes.length);
    });
    await fc.assert(property, { numRuns: 40 });
  });
});

describe('commands', () => {
  test.each(COMMANDS)('$key is valid with its defaults', (command) => {
    expect(command.check({})).toEqual([]);
  });

  test.each([
    [m.psrf100, { baud: 1234 }, 'baud must be one of 4800'],
    [m.psrf101, { channels: 13 }, 'channels must be from 1 to 12'],
    [m.psrf101, { week: 1.5 }, 'week must be a whole number'],
    [m.psrf103, { periodS: null }, 'periodS is required'],
    [m.psrf104, { latitudeDeg: NaN }, 'latitudeDeg must be a number'],
    [m.psrf120, { patchStorage: 'F*' }, 'patchStorage must be one of'],
    [m.osp128, { resetFlags: 256 }, 'resetFlags must be from 0 to 255'],
    [m.osp129, { baud: 115200 }, 'baud must be one of'],
    [m.osp151, { dutyCyclePercent: 70, onTimeS: 0.7 }, 'onTimeS must be at most 0.6'],
    [m.osp151, { dutyCyclePercent: 50, onTimeS: 0.2 }, 'the shortest interval is 1 s'],
    [m.osp151, { dutyCyclePercent: 10, onTimeS: 0.1 }, 'onTimeS must be from 0.2 to 0.9'],
    [m.osp232_253, { storage: 0x10 }, 'storage must be one of 0, 1, 2, 3'],
  ])('refusal %# names the field and the rule', (command, values, message) => {
    expect(() => command.encode(values)).toThrow(InputError);
    expect(() => command.encode(values)).toThrow(message);
  });

  test('no reset, port change or hibernation may be repeated', async () => {
    for (const command of COMMANDS) {
      const property = fc.property(valuesOf(command), (values) => {
        const { restart, port, hibernates, repeatable } = command.effect(values);
        return !(repeatable && (restart || port || hibernates));
      });
      await fc.assert(property, { numRuns: 20 });
    }
  });
});

describe('what receivers really send', () => {
  test('an empty or impossible field is unknown, not zero', () => {
    expect(sentence('GPGGA,,,,,,0,00,,,M,0.0,M,,0000')).toMatchObject({
      utcTime: null,
      latitudeDeg: null,
      hdop: null,
    });
    expect(sentence('GPRMC,256000,A,9100.0,N,12161.0,E,x,,300223,,,A')).toMatchObject({
      utcTime: null,
      latitudeDeg: null,
      longitudeDeg: null,
      speedMps: null,
      utcDate: null,
    });
    expect(sentence('GPGLL,3109.8874,,12123.4484,E,083558,A')).toMatchObject({
      latitudeDeg: null,
      mode: null,
    });
  });

  test('NMEA 4.10 fields, and a maker’s extra field that is none of them', () => {
    expect(sentence('GNGSA,A,3,68,69,70,78,84,85,,,,,,,1.5,1.3,1.0,2')).toMatchObject({
      systemId: 2,
      vdop: 1,
    });
    expect(sentence('GPGSA,A,3,25,32,,,,,,,,,,,5.1,1.3,4.9,3.3').systemId).toBeUndefined();
    const { satellites, signalId } = sentence('GBGSV,3,3,10,29,76,355,50,26,30,301,,B');
    expect([satellites.length, signalId]).toEqual([2, 11]);
  });

  test('PSRFTXT with and without its comma', () => {
    expect(sentence('PSRFTXTWK:   1488').text).toBe('WK:   1488');
    expect(sentence('PSRFTXT,Version 2, beta').text).toBe('Version 2, beta');
  });

  test('a long payload decodes; a short or unknown one is kept as hex', () => {
    expect(packet([18, 1, 9, 9]).fields.okToSend).toBe(1);
    expect(packet([41, 1, 2])).toMatchObject({ id: '41', undecoded: '290102' });
    expect(packet([225, 9, 255])).toMatchObject({ id: '225/9', undecoded: 'E109FF' });
  });

  test('the version of an older chip is one padded string', () => {
    expect(packet([6, 0x32, 0x2e, 0x33, 0, 0]).fields).toMatchObject({
      sirfVersion: '2.3',
      customerVersion: null,
    });
  });
});

const isAbsent = lacksShared('protocol/osp.md');

describe.skipIf(isAbsent)('against the published tables', () => {
  const sections = isAbsent
    ? []
    : readFileSync(sharedPath('protocol/osp.md'), 'utf8').split(/^### /m);
  const tables = sections
    .map((section) => ({
      id: /^MID ([\d/]+) /.exec(section)?.[1],
      length: Number(/^.*length (\d+)\n/.exec(section)?.[1]),
      rows: [...section.matchAll(/^\| (\d+) \| (\S+) \| `(\w+)` \| ?([\d./e-]*) ?\|/gm)],
    }))
    .filter(({ id, rows }) => definitionOf(id) !== undefined && rows.length > 0 && id !== '6');

  test('there are tables to check', () => expect(tables.length).toBeGreaterThan(30));

  test.each(tables)('OSP $id has each field’s place, type and scale', ({ id, length, rows }) => {
    const definition = definitionOf(id);
    const bytes = definition.encode({ commandSid: 0 });
    if (!Number.isNaN(length)) expect(bytes.length - 8).toBe(length);
    const readings = definition.inspect(asFrame(bytes));
    expect(readings.map(({ name, start }) => `${name} at ${start - 4}`)).toEqual(
      rows.map(([, offset, , name]) => `${name} at ${offset}`),
    );
    rows.forEach(([, , type, name, scale], index) => {
      const { wireType, step = 1 } = readings[index].info.item ?? readings[index].info;
      expect(wireType.replace(', optional', ''), name).toBe(type.replace(/\[.*/, ''));
      const [above, below = 1] = scale.split('/');
      if (scale !== '') expect(step, name).toBe(above / below);
    });
  });
});
