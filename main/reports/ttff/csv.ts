import type { Campaign } from '../../../shared/ttff/campaign';
import { standingsIn, type Standing } from '../../../shared/ttff/failures';
import { snakeCase } from '../../../shared/ttff/public-names';
import { MILESTONES, type Trial } from '../../../shared/ttff/trial';
import { csvLine, type CsvValue } from '../../export/csv';

const seconds = (ms: number | null | undefined): CsvValue => (ms ?? NaN) / 1000;

/** Released: add columns at the end only. */
const COLUMNS: Record<string, (trial: Trial, campaign: Campaign, standing: Standing) => CsvValue> =
  {
    trial: ({ number }) => number,
    start: ({ start }) => start,
    outcome: ({ outcome }) => outcome,
    ttff_s: ({ ttffMs }) => seconds(ttffMs),
    timeout_s: ({ start }, { plan }) => plan.starts.find((own) => own.start === start)?.timeoutS,
    resolution_s: ({ resolutionMs }) => seconds(resolutionMs),
    upper_bound: ({ upperBound }) => upperBound,
    receiver_ttff_s: ({ receiverTtffMs }) => seconds(receiverTtffMs),
    receiver_back_s: ({ milestones }) => seconds(milestones.receiverBackMs),
    first_tracked_s: ({ milestones }) => seconds(milestones.firstTrackedMs),
    time_known_s: ({ milestones }) => seconds(milestones.timeKnownMs),
    four_tracked_s: ({ milestones }) => seconds(milestones.fourTrackedMs),
    fix_2d_s: ({ milestones }) => seconds(milestones.fix2dMs),
    fix_3d_s: ({ milestones }) => seconds(milestones.fix3dMs),
    latitude_deg: ({ fix }) => fix?.latitudeDeg,
    longitude_deg: ({ fix }) => fix?.longitudeDeg,
    altitude_msl_m: ({ fix }) => fix?.altitudeMslM,
    horizontal_error_m: ({ horizontalErrorM }) => horizontalErrorM,
    vertical_error_m: ({ verticalErrorM }) => verticalErrorM,
    satellites_used: ({ fix }) => fix?.satellitesUsed,
    hdop: ({ fix }) => fix?.hdop,
    cn0_dbhz: ({ fix }) => fix?.cn0DbHz,
    may_be_coarse: ({ mayBeCoarse }) => mayBeCoarse,
    evidence: ({ evidence }) => evidence,
    fault: ({ fault }) => fault,
    note: ({ note }) => note,
    started_at: ({ startedAt }) => startedAt,
    delay_s: ({ delayMs }) => seconds(delayMs),
    campaign: (_, { name }) => name,
    firmware: (_, { firmware }) => firmware,
    simulated: (_, { simulated }) => simulated,
    failure: (_trial, _campaign, standing) => standing === 'failure',
    ...Object.fromEntries(
      MILESTONES.map(({ key }) => [
        `${snakeCase(key.slice(0, -2))}_resolution_s`,
        (trial: Trial) => seconds(trial.milestoneResolutionsMs[key]),
      ]),
    ),
    switch_uncertainty_s: ({ switchUncertaintyMs }) => seconds(switchUncertaintyMs),
    on_off_s: ({ onOffMs }) => seconds(onOffMs),
  };

/** One row for each trial. */
export function csvReport(campaign: Campaign): string {
  const cells = Object.values(COLUMNS);
  const standingOf = standingsIn(campaign);
  const rows = campaign.trials.map((trial) =>
    cells.map((cell) => cell(trial, campaign, standingOf(trial))),
  );
  return [Object.keys(COLUMNS), ...rows].map(csvLine).join('');
}
