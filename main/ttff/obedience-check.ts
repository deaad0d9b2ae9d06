import { BenchError } from '../../shared/base/errors';
import { hasObeyedReset } from '../../shared/ttff/failures';
import { plannedTrialCount } from '../../shared/ttff/plan';
import { benchFault, type Trial } from '../../shared/ttff/trial';
import type { CampaignRecord } from './campaign-record';
import { LiveTrial } from './live-trial';
import type { ReceiverUnderTest } from './receiver-under-test';

const MAX_UNANSWERED_RESETS = 3;
/** For the cold reset that checks hot starts: long enough to show a restart, though not a fix. */
const CHECK_TIMEOUT_S = 12;

const IGNORED_HOT = benchFault(
  'reset_ignored',
  'No sign of a restart, from a receiver that then ignored a cold reset too.',
);

const isDisobeyed = ({ fault }: Pick<Trial, 'fault'>): boolean =>
  fault === 'reset_ignored' || fault === 'reset_refused';

const isUnconfirmedHot = ({ start, outcome, evidence }: Trial): boolean =>
  start === 'hot' && outcome === 'fixed' && evidence === null;

/** Ends a campaign whose receiver obeys no reset, which would otherwise seem to start at once. */
export class ObedienceCheck {
  private readonly unanswered: Trial[] = [];

  constructor(
    private readonly underTest: ReceiverUnderTest,
    private readonly record: CampaignRecord,
    private readonly onChecking: () => void,
  ) {}

  /** Throws a `BenchError` once it is clear that the resets have no effect. */
  async take(trial: Trial, signal: AbortSignal): Promise<void> {
    const { record, unanswered } = this;
    const { campaign } = record;
    const isIgnored = isDisobeyed(trial);
    if (hasObeyedReset(campaign) || !(isIgnored || isUnconfirmedHot(trial))) return;
    unanswered.push(trial);
    const isLastHot = !isIgnored && trial.step === plannedTrialCount(campaign.plan);
    if (unanswered.length < MAX_UNANSWERED_RESETS && !isLastHot) return;
    if (!isIgnored && (await this.obeysColdReset(trial, signal)) !== false) return;
    for (const own of campaign.trials.filter(isUnconfirmedHot)) {
      await record.reviseTrial(own, IGNORED_HOT);
    }
    throw new BenchError(
      `${this.underTest.receiver.transport.name} has obeyed no reset. Check that the adapter’s TX goes to the receiver’s RX, and that the command is this receiver’s: see --family and --restart.`,
    );
  }

  /** A hot start can be too quick to show, but a cold one cannot. Null if the bench failed. */
  private async obeysColdReset(last: Trial, signal: AbortSignal): Promise<boolean | null> {
    const { underTest, record } = this;
    const hot = record.campaign.plan.starts.find(({ start }) => start === last.start);
    const { restart } = record.campaign.plan.starts.find(({ start }) => start === 'cold') ?? {};
    // A receiver of no known family has a cold start only if the plan gives its command.
    const lacksCold = restart === undefined && underTest.receiver.identity.family === null;
    if (hot === undefined || (record.campaign.usesGivenRestart && lacksCold)) return null;
    this.onChecking();
    const cold = { ...hot, start: 'cold', restart, timeoutS: CHECK_TIMEOUT_S } as const;
    const result = await new LiveTrial(underTest, record.campaign, cold).run(signal);
    const isIgnored = isDisobeyed(result);
    if (result.evidence === null && !isIgnored) return null;
    // The next hot start must wait until the receiver has its ephemerides again.
    underTest.restartedAtMs = underTest.clock.monotonicMs();
    await record.change({ obeysResets: !isIgnored });
    return !isIgnored;
  }
}
