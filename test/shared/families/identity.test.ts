import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { concatBytes } from '../../../shared/base/bytes';
import { hasPosition } from '../../../shared/epoch/epoch';
import { signOf } from '../../../shared/families/families';
import { Identity } from '../../../shared/families/identity';
import { formatUtc } from '../../../shared/gnss/time';
import { asFrame, splitIntoPieces } from '../../../shared/protocol/framer';
import { monVer } from '../../../shared/protocol/messages';
import { wrapSentence } from '../../../shared/protocol/nmea/sentence';
import { lacksShared, sharedPath } from '../../support/needs';
import { epochsOf } from '../epoch/epochs-of';

function identityOf(bytes) {
  const identity = new Identity();
  for (const piece of splitIntoPieces(bytes)) identity.push(piece);
  return identity;
}

const read = (file) => readFileSync(sharedPath('captures', file));

describe.skipIf(lacksShared('captures/more'))('real captures', () => {
  test.each([
    ['more/ublox8-uniqid-monhw.log', 'ublox', 'ROM CORE 3.01 (107888), FWVER=SPG 3.01'],
    ['more/ublox-lea-4t.log', 'ublox', null],
    ['more/mtk-3301.log', 'mediatek', null],
    ['quectel-L70.log', 'mediatek', expect.stringContaining('AXN_2.51')],
    ['quectel-l76k-dual.log', 'casic', null],
    ['quectel-l76k-nmea.log', 'casic', null],
    ['sirf2.log', 'sirf', null],
    ['more/quectel-eg25-g.log', null, null],
  ])('%s is %s', (file, family, firmware) => {
    expect(identityOf(read(file))).toMatchObject({ family, firmware });
  });

  test('no fix of a MediaTek is dated 1980', () => {
    const fixes = epochsOf([read('more/mtk-3301.log')]).filter(hasPosition);
    expect(new Set(fixes.map((fix) => formatUtc(fix).slice(0, 4)))).toEqual(new Set(['2008']));
  });
});

test.each([
  ['PQTMVERNO,LC29HBANR01A02S_CSA4,2022/07/17,20:59:18', 'airoha'],
  ['PQTMVER,MODULE_L89HANR01A06S,2022/07/28,18:27:04', 'airoha'],
  ['PQTMVERNO,LG290P03AANR02A01S,2025/12/12,11:21:01', 'pqtm'],
  ['GNTXT,01,01,01,PSRF inv format', 'ublox'],
  ['GPTXT,01,01,02,ANTSTATUS=OPEN', null],
  ['PMTK605', null],
])('%s shows %s', (body, family) => expect(identityOf(wrapSentence(body)).family).toBe(family));

test('a CASIC that answers UBX is no u-blox', () => {
  const answers = [monVer.encode({}), wrapSentence('GPTXT,01,01,02,SW=URANUS5,V5.3.0.0')];
  expect(identityOf(concatBytes([...answers, answers[0]])).family).toBe('casic');
});

test.each([
  ['PMTK010,001', true],
  ['PMTK010,002', false],
  ['PAIR011,001', true],
  ['GPTXT,01,01,02,MA=CASIC', true],
  ['GPTXT,01,01,02,SW=URANUS5,V5.3.0.0', false],
  ['GNTXT,01,01,02,u-blox AG - www.u-blox.com', false],
])('%s is a sign of a restart: %s', (body, isSign) => {
  expect(signOf(asFrame(wrapSentence(body)))?.kind === 'restarted').toBe(isSign);
});
