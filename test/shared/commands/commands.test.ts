import { describe, expect, test } from 'vitest';
import { restartCommand } from '../../../shared/families/sirf/commands';
import { overrunWarning } from '../../../shared/families/sirf/budget';
import { effectOf, parseRawCommand, wireText } from '../../../shared/commands/raw';
import { commandName, parseTypedCommand } from '../../../shared/commands/typed';
import { InputError } from '../../../shared/base/errors';
import { COMMANDS, decodeFrame } from '../../../shared/protocol/catalogue';
import { asFrame } from '../../../shared/protocol/framer';
import { osp129, osp166, psrf103 } from '../../../shared/protocol/messages';

const typed = (line) => {
  const [name, ...words] = line.split(' ');
  return wireText(parseTypedCommand(name, words));
};

describe('typed commands', () => {
  test.each([
    ['psrf103 sentence=gga periodS=2', '$PSRF103,00,00,02,01*26'],
    ['PSRF117', '$PSRF117,16*0B'],
    ['$PSRF125', '$PSRF125*21'],
    ['$PSRF105,1*3e', '$PSRF105,1*3E'],
    ['osp205-16', 'A0 A2 00 02 CD 10 00 DD B0 B3'],
    ['84 00', 'A0 A2 00 02 84 00 00 84 B0 B3'],
    ['0x84,0x00', 'A0 A2 00 02 84 00 00 84 B0 B3'],
    ['a0a2000284000084b0b3', 'A0 A2 00 02 84 00 00 84 B0 B3'],
  ])('%s', (line, wire) => expect(typed(line)).toBe(wire));

  test.each([
    ['psrf999', 'No command is called'],
    ['psrf103 period=1', 'sentence, mode, periodS'],
    ['psrf103 periodS=', 'periodS must be a number'],
    ['psrf103 periodS=300', 'from 0 to 255'],
    ['$PSRF125*00', 'The checksum is 21'],
    ['$PSRF125é', 'plain ASCII'],
    ['840', 'pairs of hex digits'],
    ['A0A2000284000085B0B3', 'checksum'],
    // What a shell leaves of "$PSRF103,00,01,00,01".
    [',00,01,00,01', 'single quotes'],
  ])('%s is refused', (line, message) => {
    expect(() => typed(line)).toThrow(InputError);
    expect(() => typed(line)).toThrow(message);
  });

  test.each(COMMANDS)('$id can be named, and typed as it is shown', (command) => {
    const bytes = parseTypedCommand(commandName(command), []);
    expect(parseRawCommand(wireText(bytes))).toEqual(bytes);
  });
});

describe.each(['nmea', 'osp'])('restarts in %s', (protocol) => {
  test.each(['hot', 'warm', 'cold', 'factory'])('%s', (start) => {
    const { restart, askFirst } = effectOf(restartCommand(protocol, start));
    expect([restart, askFirst !== undefined]).toEqual([start, start === 'factory']);
  });

  test('an aided one carries the position, GPS time and the code that uses them', () => {
    const position = { latitudeDeg: 0, longitudeDeg: 0, altitudeEllipsoidM: 0 };
    const bytes = restartCommand(protocol, 'warm', {
      position,
      unixMs: Date.parse('2010-09-25T02:15:05Z'),
    });
    const { fields } = decodeFrame(asFrame(bytes));
    expect(fields).toMatchObject({ ecefXM: 6_378_137, week: 1602, towS: 526_520 });
    expect(fields.resetCode ?? fields.resetFlags).toBe(3);
  });
});

describe('the link budget', () => {
  const heard = (id, bytesPerSecond) => ({ id, kind: 'nmea', direction: 'out', bytesPerSecond });
  const everySecond = psrf103.encode({ sentence: 3, periodS: 1 });

  test('adds the new rate to what is heard, in place of the old one', () => {
    expect(overrunWarning(everySecond, [heard('GGA', 250), heard('GSV', 42)], 4800)).toBeNull();
    expect(overrunWarning(everySecond, [heard('GGA', 300)], 4800)).toMatch(
      /510 bytes.*carries 480/,
    );
    expect(overrunWarning(everySecond, [heard('GGA', 300)], null)).toBeNull();
  });

  test('judges a switch at the new rate', () => {
    const all = { gllPeriodS: 1, gsvPeriodS: 1, vtgPeriodS: 1 };
    expect(overrunWarning(osp129.encode(all), [], 115200)).toContain('4800 baud');
    expect(overrunWarning(osp129.encode({}), [], 115200)).toBeNull();
  });

  test('assumes the L50’s defaults where nothing has been counted', () => {
    expect(overrunWarning(osp166.encode({ targetMid: 28 }), [], 9600)).toContain('9600 baud');
  });
});
