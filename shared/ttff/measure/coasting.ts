import { trackedCount, type Epoch } from '../../epoch/epoch';
import { hasSatelliteFix } from './events';

/** No position can be measured from fewer satellites. */
const MIN_SATELLITES = 3;

/**
 * A receiver that has lost its signal may go on reporting a fix, which it only extrapolates. This
 * follows the epochs from the moment of a block, and takes such a fix out of them.
 */
export class CoastingFilter {
  /** The last list showed too few satellites for the fix that was claimed with it. */
  private isBlind = false;
  private hasFix = true;
  private lastTrackedCount = 0;

  /** At the last epoch, it had no fix and tracked three satellites at most. */
  get hasLostSatellites(): boolean {
    return !this.hasFix && this.lastTrackedCount <= MIN_SATELLITES;
  }

  screen(epoch: Epoch): Epoch {
    const tracked = epoch.satellitesFresh ? trackedCount(epoch.satellites) : null;
    if (epoch.fixType === null) return epoch;
    const usesEnough = (epoch.satellitesUsed ?? MIN_SATELLITES) >= MIN_SATELLITES;
    const claimsFix = hasSatelliteFix(epoch) && usesEnough;
    // A list from before the fix was lost says nothing of what is tracked now.
    if (this.hasFix && !claimsFix) this.lastTrackedCount = 0;
    this.lastTrackedCount = tracked ?? this.lastTrackedCount;
    this.isBlind = claimsFix && (tracked === null ? this.isBlind : tracked < MIN_SATELLITES);
    this.hasFix = claimsFix && !this.isBlind;
    if (this.hasFix || !hasSatelliteFix(epoch)) return epoch;
    // Between two lists, a blind receiver's epochs do not tell whether it sees again.
    return { ...epoch, fixType: this.isBlind && tracked === null ? null : 'deadReckoning' };
  }
}
