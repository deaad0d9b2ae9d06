import { expect, it } from 'vitest';
import {
  checkedPlan,
  planFileText,
  settingsOfPlanJson,
  withSettings,
} from '../../../shared/ttff/plan-file';
import { PRESETS } from '../../../shared/ttff/presets';

const read = (json) => checkedPlan(settingsOfPlanJson(json));
const COLD = { start: 'cold', trials: 5 };

it('defaults to the method’s time-outs, delay, settling and fix', () => {
  expect(read({ start: 'hot,factory', trials: 2 })).toMatchObject({
    starts: [{ timeoutS: 120 }, { timeoutS: 300 }],
    delayMinS: 0,
    delayMaxS: 30,
    settleS: 30,
    fix: { type: '3d', maxErrorM: 100, validated: false },
  });
});

it.each(PRESETS)('reads back the preset $id', ({ plan }) => {
  expect(read(JSON.parse(planFileText(plan)))).toEqual(plan);
});

it('takes the names of the flags too', () => {
  const flags = {
    timeout: 60,
    delay: '1..2.5',
    reference: '-33.9,-70.6,520',
    'max-p95': 40,
    min_success: 0.9,
  };
  expect(read({ ...COLD, ...flags })).toMatchObject({
    starts: [{ start: 'cold', trials: 5, timeoutS: 60, maxP95S: 40, minSuccess: 0.9 }],
    delayMinS: 1,
    delayMaxS: 2.5,
    reference: { latitudeDeg: -33.9, longitudeDeg: -70.6, altitudeMslM: 520 },
  });
});

it('lets flags override a preset', () => {
  const ion = PRESETS.find(({ id }) => id === 'ion-101').plan;
  expect(checkedPlan(withSettings(ion, { trials: 30, reference: '1,2,3' }))).toMatchObject({
    starts: [{ start: 'cold', trials: 30 }],
    averageReferenceS: null,
    fix: { maxErrorM: 600 },
  });
});

it.each([
  [{ start: 'tepid' }, ': --start must be hot'],
  [{ delay: '9..1' }, ': MAX of --delay must not be below'],
  [{ reference: '0,181,0' }, ': LON of --reference must be'],
  [{ validated: true, protocol: 'nmea' }, ': --validated needs OSP'],
])('names the flag that is wrong in %j', (flags, message) => {
  const plan = withSettings(settingsOfPlanJson(COLD), flags);
  expect(() => checkedPlan(plan, flags)).toThrow(message);
});

it.each([
  [{ ...COLD, before_trial: 'true' }, 'never runs a command'],
  [{ ...COLD, max_p59: 1 }, 'max_p59 is not a known setting'],
  [{ ...COLD, trials: 1.5 }, 'trials must be a whole number'],
  [{ ...COLD, start: 'tepid' }, 'must be hot, warm, cold, factory'],
  [{ ...COLD, start: 'cold,cold' }, 'only once'],
  [{ ...COLD, delay: '9..1' }, 'delay_max_s must not be below'],
  [{ ...COLD, delay: '1-9' }, 'MIN..MAX'],
  [{ ...COLD, reference: '91,0,0' }, 'latitude_deg must be a number from -90 to 90'],
  [{ ...COLD, aiding: true }, 'needs a typed or averaged reference'],
  [{ ...COLD, version: 2 }, 'newer FirstFix'],
  [{}, 'starts is required'],
  [[], 'must be a JSON object'],
])('refuses %j', (json, message) => {
  expect(() => read(json)).toThrow(message);
});
