import { expect, it } from 'vitest';
import { aidingValues } from '../../../../renderer/windows/commands/aiding';
import { checkDraft, draftFrom, initialDraft } from '../../../../renderer/windows/commands/draft';
import { emptyEpoch } from '../../../../shared/epoch/epoch';
import { COMMANDS } from '../../../../shared/protocol/catalogue';
import { osp128, psrf101, psrf103, psrf104 } from '../../../../shared/protocol/messages';
import { dayOfDate } from '../../../../shared/gnss/time';

it.each(COMMANDS)('starts the form of $id from values that can be sent', (definition) => {
  const { bytes, problems } = checkDraft(definition, initialDraft(definition));
  expect(problems).toEqual({});
  expect(bytes).toEqual(definition.encode({}));
});

it.each(['', ' ', 'abc', '1,5', '1.5', '-1', 'Infinity'])('refuses a period of "%s"', (periodS) => {
  const { bytes, problems } = checkDraft(psrf103, { ...initialDraft(psrf103), periodS });
  expect(bytes).toBeNull();
  expect(problems).toEqual({ periodS: expect.stringMatching(/^Period must be/) });
});

it.each([psrf101, psrf104, osp128])(
  'aids $id with the time now, past the week’s end',
  (definition) => {
    const place = { latitudeDeg: -37.78, longitudeDeg: 175.31, altitudeMslM: 60 };
    const fix = { ...emptyEpoch('osp', 1000, 0), ...place, gpsWeek: 2300, towS: 604_795 };
    const filled = draftFrom(definition, aidingValues(fix, 11_000));
    const { values, problems } = checkDraft(definition, { ...initialDraft(definition), ...filled });
    expect(problems).toEqual({});
    expect(values).toMatchObject({ week: 2301, towS: 5 });
    expect(definition.effect(values).restart).toBe('warm');
  },
);

it('fills the time from an NMEA fix, which gives only UTC', () => {
  const utc = { utcDay: dayOfDate(2024, 6, 15), timeOfDayMs: 43_200_000 };
  const fix = { ...emptyEpoch('nmea', 1000, 0), latitudeDeg: 48, longitudeDeg: 11 };
  expect(aidingValues({ ...fix, ...utc }, 11_000)).toMatchObject({ week: 2318, towS: 561_628 });
  expect(aidingValues(fix, 11_000).week).toBeGreaterThan(2318);
});
