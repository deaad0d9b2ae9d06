import type { Epoch } from '../../epoch/epoch';
import { START_UP_NAMES } from '../../families/family';
import { takesProtocol } from '../../protocol/port';
import type { Evidence } from '../trial';
import {
  hasSatelliteFix,
  silenceLimitMs,
  STALE_MS,
  type StartEvent,
  type TrialSetting,
} from './events';

/** A sign that comes this soon after the reset may still belong to the restart that it caused. */
const EVIDENCE_WINDOW_MS = 5000;
/** The messages that announce one start all come within this time. */
export const ONE_BOOT_MS = 2500;

export function isAnnounced(evidence: Evidence | null): boolean {
  return evidence !== null && evidence in START_UP_NAMES;
}

/** Finds the signs that the receiver restarted after a reset, and that it did so only once. */
export class RestartSigns {
  evidence: Evidence | null = null;
  /** From the reset to the evidence. */
  backMs: number | null = null;
  /** How long the silence was, where that is the evidence. */
  silenceMs: number | null = null;
  /** Nothing shows a restart, but a receiver that had no fix still has none, so there may be one. */
  isAssumed = false;
  /** From the reset to the sign of a second restart. */
  againMs: number | null = null;
  /** An epoch has come since the evidence. */
  isUnderWay = false;
  /** An epoch without a fix has come since the evidence, and too late to be a stale one. */
  isSearching = false;
  /** The last epoch that said whether it had a fix. */
  private lastEpoch: Epoch | null;
  private bootLengthSilenceEndMs: number | null = null;

  constructor(private readonly setting: TrialSetting) {
    this.lastEpoch = setting.lastEpoch;
  }

  get hasFix(): boolean {
    return hasSatelliteFix(this.lastEpoch);
  }

  get windowMs(): number {
    return Math.max(EVIDENCE_WINDOW_MS, 3 * this.setting.periodMs);
  }

  /** True if the start begins anew here: all that came before this event is stale. */
  push(event: StartEvent, elapsedMs: number): boolean {
    switch (event.kind) {
      case 'announcement':
        return this.takeAnnouncement(event.evidence, elapsedMs);
      case 'periodicAwake':
        // The message is periodic, so the one just before it was no second restart either.
        if (elapsedMs - (this.againMs ?? -Infinity) <= this.doubtMs) this.againMs = null;
        return false;
      case 'silence':
        return this.takeSilence(event, elapsedMs);
      case 'linkBack':
        return this.begin('port_returned', elapsedMs);
      case 'epoch':
        return event.epoch.fixType !== null && this.takeEpoch(event.epoch, elapsedMs);
      default:
        return false;
    }
  }

  /** How long a sign of a second restart can still be explained away. */
  get doubtMs(): number {
    return 2.5 * this.setting.periodMs;
  }

  begin(evidence: Evidence, elapsedMs: number): true {
    this.evidence = evidence;
    this.backMs = elapsedMs;
    this.silenceMs = null;
    this.isAssumed = false;
    this.isUnderWay = false;
    this.isSearching = false;
    return true;
  }

  private takeAnnouncement(evidence: Evidence, elapsedMs: number): boolean {
    const isOfOneBoot = elapsedMs - (this.backMs ?? 0) <= ONE_BOOT_MS;
    if (!isAnnounced(this.evidence)) {
      if (!this.isSearching || isOfOneBoot) return this.begin(evidence, elapsedMs);
    } else if (isOfOneBoot) {
      if (!this.isUnderWay || evidence !== this.evidence) return false;
    }
    this.againMs ??= elapsedMs;
    return false;
  }

  private takeSilence(
    { fromMs, atMs }: { fromMs: number; atMs: number },
    elapsedMs: number,
  ): boolean {
    const { resetAtMs, periodMs } = this.setting;
    const limitMs = silenceLimitMs(periodMs);
    if (this.isSearching) {
      // Lost bytes make silences too. Only a receiver that boots in silence restarts in one.
      const isLikeBoot = this.evidence === 'silence' && atMs - fromMs >= (this.backMs ?? 0);
      if (isLikeBoot) this.bootLengthSilenceEndMs = elapsedMs;
      return false;
    }
    const wasSilentAlready = resetAtMs - fromMs > limitMs;
    if (atMs <= resetAtMs || (wasSilentAlready && elapsedMs <= limitMs)) return false;
    // Only evidence that stale output could have given is replaced.
    const isSure = ![null, 'silence', 'no_fix', 'protocol_change'].includes(this.evidence);
    if (isSure || (this.evidence !== null && fromMs - resetAtMs > STALE_MS)) return false;
    if (fromMs - resetAtMs > this.windowMs) return false;
    this.begin('silence', elapsedMs);
    this.silenceMs = atMs - fromMs;
    return true;
  }

  private takeEpoch(epoch: Epoch, elapsedMs: number): boolean {
    const { start, protocol, resetAtMs, announcesStarts } = this.setting;
    const { lastEpoch, hasFix: hadFix } = this;
    this.lastEpoch = epoch;
    if (epoch.atMs <= resetAtMs) return false;
    const losesTime = epoch.timeOfDayMs === null && (lastEpoch?.timeOfDayMs ?? null) !== null;
    let beginsAnew = false;
    // A fix that was only slow to arrive can follow a silence too.
    const mayBeStale = this.evidence === 'silence' && (this.backMs ?? 0) < STALE_MS && hadFix;
    if (this.evidence !== null && !mayBeStale) {
      const isSilentRestart = losesTime && !isAnnounced(this.evidence) && elapsedMs > this.windowMs;
      if (this.isSearching && !this.hasFix) {
        this.againMs ??= this.bootLengthSilenceEndMs ?? (isSilentRestart ? elapsedMs : null);
      }
    } else if (start === 'factory' && !takesProtocol(protocol, epoch.protocol)) {
      beginsAnew = this.begin('protocol_change', elapsedMs);
    } else if (!this.hasFix && (hadFix || losesTime)) {
      beginsAnew = this.begin('no_fix', elapsedMs);
    } else if (!this.hasFix && !announcesStarts && elapsedMs >= STALE_MS) {
      this.isAssumed = true;
    }
    if (this.evidence === null) return false;
    this.isUnderWay = true;
    this.isSearching ||= !this.hasFix && elapsedMs >= STALE_MS;
    return beginsAnew;
  }
}
