import { InputError } from '../base/errors';
import type { Epoch } from '../epoch/epoch';
import type { UtcTime } from '../gnss/time';
import type { Accuracy } from './accuracy';
import { AvailabilityMeter } from './availability';
import type { EpochLog } from './epoch-log';
import { ErrorPlots } from './error-plots';
import { ErrorTally } from './error-tally';
import { momentsOf, type Moment } from './moments';
import { Pairing, withTrackParts, type TrackError } from './pairing';
import { errorOf, type Place } from './place';
import { utcAt } from '../gnss/receiver-clock';
import { alignmentOf, describeSpan, type Span } from './span';
import { surveyOf, type Survey } from './survey';
import { StandstillCheck, warningsOf } from './warnings';

export interface FixError {
  epoch: Epoch;
  error: TrackError;
}

export interface Measurement {
  input: EpochLog;
  /** A known point or another receiver. Null measures the scatter about the mean. */
  reference: Place | EpochLog | null;
  /** Chooses among the input's epochs. */
  isInRange?: (time: UtcTime) => boolean;
  /** Given every fix that is compared, many at a time. The reading waits for it. */
  onErrors?: (errors: readonly FixError[], simulated: boolean) => Promise<void>;
}

const always = (): boolean => true;

async function pairUp(
  input: EpochLog,
  { span: inputSpan }: Survey,
  log: EpochLog,
): Promise<{ log: EpochLog; span: Span | null; pairing: Pairing; notes: string[] }> {
  const survey = await surveyOf(log, always);
  const { span } = survey;
  const alignment = inputSpan && span && alignmentOf(inputSpan, span);
  if (inputSpan === null || alignment === null) {
    throw new InputError(
      `The two logs share no time. ${input.name} covers ${describeSpan(inputSpan)}. ${log.name} covers ${describeSpan(span)}.`,
    );
  }
  const moments = momentsOf(log, survey, 'satellites', alignment.shiftMs);
  return { log, span, pairing: new Pairing(moments, survey, inputSpan), notes: alignment.notes };
}

/**
 * Reads each log twice and holds neither: first for its times and its mean, then to compare.
 * Throws an `InputError` if the time range is empty, or two logs share no time.
 */
export async function measureAccuracy({
  input,
  reference,
  isInRange = always,
  onErrors,
}: Measurement): Promise<Accuracy> {
  const survey = await surveyOf(input, isInRange);
  if (survey.span === null && survey.runs.length > 0) {
    const span = describeSpan((await surveyOf(input, always)).span);
    throw new InputError(`Nothing lies in the time range. ${input.name} covers ${span}.`);
  }
  const isLog = reference !== null && 'read' in reference;
  const pair = isLog ? await pairUp(input, survey, reference) : null;
  const centre = isLog ? null : (reference ?? survey.mean);
  const pairing = pair?.pairing;
  const simulated = input.simulated || (isLog && reference.simulated);
  const availability = new AvailabilityMeter(survey.periodMs);
  const standstill = new StandstillCheck();
  const tally = new ErrorTally();
  const plots = new ErrorPlots(survey);

  // An epoch without a fix often has no time, or a wrong one.
  const isChosen = ({ epoch, fix, atMs, aboutMs }: Moment): boolean =>
    isInRange((fix ?? atMs) !== null || aboutMs === null ? epoch : utcAt(aboutMs, survey.isDated));

  function errorAt(moment: Moment): TrackError | null {
    if (pairing) return pairing.compare(moment);
    standstill.add(moment);
    return moment.fix && centre && withTrackParts(errorOf(moment.fix, centre));
  }

  try {
    for await (const moments of momentsOf(input, survey, pairing ? 'satellites' : 'none')) {
      const errors: FixError[] = [];
      for (const moment of moments) {
        if (!isChosen(moment)) {
          availability.breakOff();
          continue;
        }
        availability.add(moment);
        const { atMs } = moment;
        if (atMs !== null && pairing?.isReadFor(atMs) === false) await pairing.readFor(atMs);
        const error = errorAt(moment);
        if (error === null) continue;
        tally.add(error);
        plots.add(atMs, error);
        errors.push({ epoch: moment.epoch, error });
      }
      if (errors.length > 0) await onErrors?.(errors, simulated);
    }
  } finally {
    await pairing?.close();
  }

  const figures = tally.figures();
  const accuracy: Accuracy = {
    ...figures,
    kind: reference === null ? 'precision' : isLog ? 'difference' : 'accuracy',
    // About their own mean, fixes have no bias to show.
    biasM: reference && figures.biasM,
    simulated,
    input: {
      name: input.name,
      simulated: input.simulated,
      span: survey.span,
      availability: availability.finish(),
    },
    centre,
    reference: pair && {
      name: pair.log.name,
      simulated: pair.log.simulated,
      span: pair.span,
      ...pair.pairing.figures(),
    },
    count: figures.horizontalM?.count ?? 0,
    plots: plots.plots(),
    warnings: [],
  };
  const warnings = [...(pair?.notes ?? []), ...warningsOf(accuracy), ...standstill.warnings()];
  return { ...accuracy, warnings };
}
