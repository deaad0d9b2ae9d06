import { findPosition, parseDegrees } from '../../../shared/input/position';
import {
  parseFraction,
  parseMetres,
  parseNumber,
  parseSeconds,
  parseWholeNumber,
  withoutRoundingError,
} from '../../../shared/input/quantities';
import {
  defaultTimeoutS,
  planProblems,
  START_KINDS,
  type Plan,
  type StartPlan,
  type TrialKind,
} from '../../../shared/ttff/plan';

// A plan as its form holds it: numbers are text, so that a half-typed one is not lost.

export interface StartDraft {
  start: TrialKind;
  isOn: boolean;
  trials: string;
  timeoutS: string;
  maxP95S: string;
  maxMeanS: string;
  /** In percent. */
  minSuccess: string;
  /** Empty uses the family's own command. */
  restart: string;
}

export interface Draft {
  name: string;
  notes: string;
  firmware: string;
  /** All kinds, in the order that they would run. */
  starts: StartDraft[];
  delayMinS: string;
  delayMaxS: string;
  settleS: string;
  offS: string;
  blockS: string;
  blockAttenuationDb: string;
  attenuationDb: string;
  seed: string;
  protocol: Plan['protocol'];
  cgee: Plan['cgee'];
  fixType: Plan['fix']['type'];
  minSatellites: string;
  maxHdop: string;
  maxErrorM: string;
  validated: boolean;
  referenceKind: 'none' | 'typed' | 'averaged';
  latitudeDeg: string;
  longitudeDeg: string;
  altitudeMslM: string;
  averageReferenceS: string;
  aiding: boolean;
  untilVerdict: boolean;
}

const SUGGESTED_TRIALS = 5;
const SUGGESTED_AVERAGE_S = 60;

const textOf = (value: number | null | undefined): string => String(value ?? '');

// A text that cannot be read gives NaN. That fails the plan's own check, which words the message.
function optional(text: string, read: (text: string) => number): number | null {
  return text.trim() === '' ? null : read(text);
}

/** The field is in percent, so 0.95 without the sign is more likely a mistake for 95. */
function parsePercent(text: string): number {
  if (/[%％]/.test(text)) return parseFraction(text);
  const percent = parseNumber(text);
  return percent > 0 && percent < 1 ? NaN : withoutRoundingError(percent / 100);
}

function percentText(fraction: number | null): string {
  if (fraction === null) return '';
  return `${withoutRoundingError(fraction * 100)}${fraction > 0 && fraction < 0.01 ? '%' : ''}`;
}

function startDraftOf(kind: TrialKind, own: StartPlan | undefined): StartDraft {
  const minSuccess = own?.minSuccess ?? null;
  return {
    start: own?.start ?? kind,
    isOn: own !== undefined,
    trials: textOf(own?.trials ?? SUGGESTED_TRIALS),
    timeoutS: textOf(own?.timeoutS ?? defaultTimeoutS(kind)),
    restart: own?.restart ?? '',
    maxP95S: textOf(own?.maxP95S),
    maxMeanS: textOf(own?.maxMeanS),
    minSuccess: percentText(minSuccess),
  };
}

export function draftOf(plan: Plan): Draft {
  const { fix, reference, averageReferenceS } = plan;
  const waiting = [...plan.starts];
  const isPlanned = (kind: TrialKind): boolean => plan.starts.some(({ start }) => start === kind);
  return {
    name: plan.name,
    notes: plan.notes,
    firmware: plan.firmware,
    // The planned kinds fill their rows in the plan's own order.
    starts: START_KINDS.map((kind) =>
      startDraftOf(kind, isPlanned(kind) ? waiting.shift() : undefined),
    ),
    delayMinS: textOf(plan.delayMinS),
    delayMaxS: textOf(plan.delayMaxS),
    settleS: textOf(plan.settleS),
    offS: textOf(plan.offS),
    blockS: textOf(plan.blockS),
    blockAttenuationDb: textOf(plan.blockAttenuationDb),
    attenuationDb: textOf(plan.attenuationDb),
    seed: textOf(plan.seed),
    protocol: plan.protocol,
    cgee: plan.cgee,
    fixType: fix.type,
    minSatellites: textOf(fix.minSatellites),
    maxHdop: textOf(fix.maxHdop),
    maxErrorM: textOf(fix.maxErrorM),
    validated: fix.validated,
    referenceKind: reference !== null ? 'typed' : averageReferenceS !== null ? 'averaged' : 'none',
    latitudeDeg: textOf(reference?.latitudeDeg),
    longitudeDeg: textOf(reference?.longitudeDeg),
    altitudeMslM: textOf(reference?.altitudeMslM),
    averageReferenceS: textOf(averageReferenceS ?? SUGGESTED_AVERAGE_S),
    aiding: plan.aiding,
    untilVerdict: plan.untilVerdict,
  };
}

function startPlanOf(own: StartDraft): StartPlan {
  return {
    start: own.start,
    trials: parseWholeNumber(own.trials),
    timeoutS: parseSeconds(own.timeoutS),
    ...(own.restart.trim() !== '' && { restart: own.restart.trim() }),
    maxP95S: optional(own.maxP95S, parseSeconds),
    maxMeanS: optional(own.maxMeanS, parseSeconds),
    minSuccess: optional(own.minSuccess, parsePercent),
  };
}

/** Spreads a whole position, pasted into the latitude's field, over the three fields. */
export function spreadPosition(draft: Draft): void {
  const isOneCoordinate = !Number.isNaN(parseDegrees(draft.latitudeDeg, 'latitude'));
  const position = isOneCoordinate ? null : findPosition(draft.latitudeDeg);
  if (position === null) return;
  draft.latitudeDeg = textOf(Number(position.latitudeDeg.toFixed(9)));
  draft.longitudeDeg = textOf(Number(position.longitudeDeg.toFixed(9)));
  if (position.altitudeMslM !== null) draft.altitudeMslM = textOf(position.altitudeMslM);
}

/** Valid only while `problemsOf` finds none. */
export function planOf(draft: Draft): Omit<Plan, 'version'> {
  const reference = {
    latitudeDeg: parseDegrees(draft.latitudeDeg, 'latitude'),
    longitudeDeg: parseDegrees(draft.longitudeDeg, 'longitude'),
    altitudeMslM: optional(draft.altitudeMslM, parseMetres),
  };
  return {
    name: draft.name.trim(),
    notes: draft.notes,
    firmware: draft.firmware.trim(),
    starts: draft.starts.filter(({ isOn }) => isOn).map(startPlanOf),
    delayMinS: parseSeconds(draft.delayMinS),
    delayMaxS: parseSeconds(draft.delayMaxS),
    settleS: parseSeconds(draft.settleS),
    offS: parseSeconds(draft.offS),
    blockS: parseSeconds(draft.blockS),
    blockAttenuationDb: optional(draft.blockAttenuationDb, parseNumber),
    attenuationDb: optional(draft.attenuationDb, parseNumber),
    fix: {
      type: draft.fixType,
      minSatellites: optional(draft.minSatellites, parseWholeNumber),
      maxHdop: optional(draft.maxHdop, parseNumber),
      maxErrorM: optional(draft.maxErrorM, parseMetres),
      validated: draft.validated,
    },
    reference: draft.referenceKind === 'typed' ? reference : null,
    averageReferenceS:
      draft.referenceKind === 'averaged' ? parseSeconds(draft.averageReferenceS) : null,
    aiding: draft.aiding,
    protocol: draft.protocol,
    cgee: draft.cgee,
    seed: optional(draft.seed, parseWholeNumber),
    untilVerdict: draft.untilVerdict,
  };
}

/** A sentence for each field at fault, by its path in the plan; but `cold.trials` for a start's. */
export function problemsOf(draft: Draft): Map<string, string> {
  const plan = planOf(draft);
  return new Map(
    planProblems(plan).map(({ path, message }) => {
      const field = path.replace(
        /^starts\.(\d+)/,
        (_all, index: string) => plan.starts[Number(index)]?.start ?? '',
      );
      const wording = field.endsWith('.minSuccess')
        ? 'must be a number from 0 to 100, such as 95'
        : message;
      return [
        field,
        field === 'starts'
          ? 'Tick at least one kind of start.'
          : `${wording.charAt(0).toUpperCase()}${wording.slice(1)}.`,
      ];
    }),
  );
}
