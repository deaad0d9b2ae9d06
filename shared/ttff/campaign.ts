import * as v from 'valibot';
import { FAMILY_NAMES } from '../families/names';
import { planSchema, referencePosition } from './plan';
import { RECEIVER_FAULTS, type Trial } from './trial';

export const CAMPAIGN_STATES = ['running', 'paused', 'stopped', 'interrupted', 'complete'] as const;

/** `stopped` by the user; `interrupted` by a lost link or a crash. Both can be resumed. */
export type CampaignState = (typeof CAMPAIGN_STATES)[number];

/** The sides of a run until the verdict, in the order that their receivers are given. */
export const ROLES = ['baseline', 'candidate'] as const;

/** The circumstances of a campaign. */
export const campaignDetails = v.object({
  notes: v.string(),
  /** As the user typed it: `/dev/ttyUSB0`, `tcp://host:port`, `sim:seed=7`. */
  source: v.string(),
  simulated: v.boolean(),
  /** It ran with `--fast`, and so is resumed that way. */
  virtualClock: v.optional(v.boolean(), false),
  family: v.optional(v.picklist(FAMILY_NAMES), 'sirf'),
  /** It is restarted by the plan's own commands, where the plan has them, and not by its family's. */
  usesGivenRestart: v.optional(v.boolean(), false),
  protocol: v.picklist(['nmea', 'osp', 'ubx']),
  baud: v.nullable(v.number()),
  /** Measured from the output before the first trial. */
  fixRateHz: v.optional(v.nullable(v.number()), null),
  /** As typed in the plan, or else as polled. */
  firmware: v.nullable(v.string()),
  /** The receiver's own answer to the version poll. */
  polledFirmware: v.nullable(v.string()),
  /** Orbit prediction: CGEE, or what another family has in its place. */
  cgeeEnabled: v.nullable(v.boolean()),
  /** The receiver reported or acknowledged that state. Otherwise it is only the user's word. */
  cgeeConfirmed: v.optional(v.boolean(), false),
  plan: planSchema,
  /** The plan's, or the one drawn for it. */
  seed: v.number(),
  /** The plan's, or the average once it is known. */
  reference: v.nullable(referencePosition),
  /** It ran with `--before-trial`. The command is not kept: stored data never runs one. */
  usedBeforeTrial: v.boolean(),
  /** The instruments' names, only for showing: a stored campaign never opens an instrument. */
  powerSwitch: v.optional(v.nullable(v.string()), null),
  attenuator: v.optional(v.nullable(v.string()), null),
  toolVersion: v.string(),
  /** ISO 8601. Null while it runs, and after a crash. */
  endedAt: v.nullable(v.string()),
  /** Why it was interrupted. */
  problem: v.nullable(v.string()),
  /** Null unless the plan runs until the verdict. */
  role: v.optional(v.nullable(v.picklist(ROLES)), null),
  /** Whether it obeyed the cold reset that checks hot starts which show no sign. Null if not tried. */
  obeysResets: v.optional(v.nullable(v.boolean()), null),
});

export type CampaignDetails = v.InferOutput<typeof campaignDetails>;

/** One plan on one receiver. Receivers that run in step each have their own. */
export interface CampaignInfo extends CampaignDetails {
  id: number;
  name: string;
  state: CampaignState;
  /** ISO 8601, by the host's clock. */
  startedAt: string;
  /** At most one campaign in a database is pinned. */
  isBaseline: boolean;
}

export interface Campaign extends CampaignInfo {
  /** In order. Never holds the trial that is under way. */
  trials: Trial[];
}

export function isResumable({ state }: Pick<CampaignInfo, 'state'>): boolean {
  return state === 'stopped' || state === 'interrupted';
}

/** After an error of the bench the step is still to do, unless the user's own command failed. */
export function completesStep({ fault }: Pick<Trial, 'fault'>): boolean {
  return fault === null || fault === 'before_trial_failed' || RECEIVER_FAULTS.includes(fault);
}
