import { readPlanSettings } from '../../../../main/ttff/files';
import { InputError } from '../../../../shared/base/errors';
import type { Plan } from '../../../../shared/ttff/plan';
import { checkedPlan, withSettings } from '../../../../shared/ttff/plan-file';
import { PRESETS } from '../../../../shared/ttff/presets';
import type { JsonObject } from '../../../../shared/ttff/public-names';

/** Every other flag is a setting of the plan. */
export interface PlanFlags extends JsonObject {
  plan?: string;
  preset?: string;
}

function presetNamed(name: string): Plan {
  const preset = PRESETS.find(({ id }) => id === name.toLowerCase());
  if (preset !== undefined) return preset.plan;
  throw new InputError(
    `There is no preset "${name}". There are: ${PRESETS.map(({ id }) => id).join(', ')}.`,
  );
}

export async function planOfFlags({ plan: path, preset, ...flags }: PlanFlags): Promise<Plan> {
  let base: JsonObject = {};
  if (path !== undefined) base = await readPlanSettings(path);
  else if (preset !== undefined) base = presetNamed(preset);
  else if (
    flags.untilVerdict !== true &&
    (flags.start === undefined || flags.trials === undefined)
  ) {
    throw new InputError('Give --start and --trials, or else --plan or --preset.');
  }
  const plan = checkedPlan(withSettings(base, flags), flags);
  if (flags.maxError !== undefined && plan.reference === null && plan.averageReferenceS === null) {
    throw new InputError('--max-error needs a reference position.');
  }
  return plan;
}
