/** A view of the sky in two figures. */
export interface SignalLevel {
  readonly trackedCount: number;
  /** The usual one figure for signal level. Null while fewer than four are tracked. */
  readonly topFourDbHz: number | null;
}

/** Works out a `SignalLevel`, a satellite at a time. */
export class SignalMeter {
  private trackedCount = 0;
  private first = 0;
  private second = 0;
  private third = 0;
  private fourth = 0;

  /** `scale` is how many of the units that were added make one dB-Hz. */
  level(scale = 1): SignalLevel {
    const { trackedCount, first, second, third, fourth } = this;
    // Each is scaled before adding, so that it rounds as the sum of the satellites' own C/N0 does.
    const sumDbHz = first / scale + second / scale + third / scale + fourth / scale;
    const topFourDbHz = trackedCount < 4 ? null : sumDbHz / 4;
    return { trackedCount, topFourDbHz };
  }

  addTracked(cn0DbHz: number): void {
    this.trackedCount++;
    if (cn0DbHz <= this.fourth) return;
    const { first, second, third } = this;
    this.fourth = cn0DbHz < third ? cn0DbHz : third;
    if (cn0DbHz > third) this.third = cn0DbHz < second ? cn0DbHz : second;
    if (cn0DbHz > second) this.second = cn0DbHz < first ? cn0DbHz : first;
    if (cn0DbHz > first) this.first = cn0DbHz;
  }
}

/** Null for a view without satellites. */
export function signalLevelOf(
  satellites: readonly { cn0DbHz: number | null }[],
): SignalLevel | null {
  if (satellites.length === 0) return null;
  const meter = new SignalMeter();
  for (const { cn0DbHz } of satellites) if (cn0DbHz !== null) meter.addTracked(cn0DbHz);
  return meter.level();
}
