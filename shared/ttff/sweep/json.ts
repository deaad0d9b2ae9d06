import * as v from 'valibot';
import { InputError } from '../../base/errors';
import { isJsonObject, toCamelNames, toPublicNames, type JsonObject } from '../public-names';
import { cn0DbHzOf, dbmOf, resultOf } from './result';
import { sweepDetails, type Level, type Sweep, type SweepDetails } from './sweep';
import { ruleText } from './text';

export function sweepDetailsJson(details: SweepDetails): JsonObject {
  return toPublicNames(v.parse(sweepDetails, details));
}

/** `what` names the sweep in the error. */
export function sweepDetailsOfJson(json: unknown, what: string): SweepDetails {
  const result = v.safeParse(sweepDetails, isJsonObject(json) ? toCamelNames(json) : null);
  if (result.success) return result.output;
  throw new InputError(`${what} is damaged, or comes from a newer FirstFix.`);
}

/** The released JSON. Add fields; never rename or remove one. */
export function sweepJson(sweep: Sweep): JsonObject {
  const { plan, levels, ...circumstances } = sweep;
  const { lastPass, firstFail, cn0Slope, limit, warnings } = resultOf(sweep);
  const dbm = (level: Level | null): number | null => level && dbmOf(plan, level.attenuationDb);
  return toPublicNames({
    format: 'firstfix-sensitivity',
    formatVersion: 1,
    test: plan.test,
    ...circumstances,
    rule: ruleText(plan),
    lastPassDb: lastPass?.attenuationDb ?? null,
    firstFailDb: firstFail?.attenuationDb ?? null,
    lastPassDbm: dbm(lastPass),
    firstFailDbm: dbm(firstFail),
    isBound: (lastPass === null) !== (firstFail === null),
    cn0Slope,
    limit,
    warnings,
    plan,
    levels: levels.map((level) => ({ levelDbm: dbm(level), cn0DbHz: cn0DbHzOf(level), ...level })),
  });
}
