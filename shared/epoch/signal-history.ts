import type { SatelliteSeries } from '../ipc/views';
import type { Epoch, System } from './epoch';
import { satelliteKey } from './satellite-ids';
import { SeriesThinner } from './series-thinner';

interface Line {
  system: System;
  prn: number;
  thinner: SeriesThinner;
  /** The number of the last view in which it had a signal. */
  heardIn: number;
}

/** Each satellite's C/N0 through a session of any length. Its owner thins it from time to time. */
export class SignalHistory {
  private readonly lines = new Map<number, Line>();
  private tracked: Line[] = [];
  private viewCount = 0;

  add({ atMs, satellites, satellitesFresh }: Epoch): void {
    if (!satellitesFresh) return;
    const view = ++this.viewCount;
    const tracked: Line[] = [];
    for (const { system, prn, cn0DbHz } of satellites) {
      if (cn0DbHz === null) continue;
      const key = satelliteKey(system, prn);
      let line = this.lines.get(key);
      if (line === undefined)
        this.lines.set(key, (line = { system, prn, thinner: new SeriesThinner(), heardIn: 0 }));
      line.thinner.add(atMs, cn0DbHz);
      line.heardIn = view;
      tracked.push(line);
    }
    for (const { thinner, heardIn } of this.tracked) if (heardIn !== view) thinner.add(atMs, null);
    this.tracked = tracked;
  }

  thinAll(stretchMs: number): SatelliteSeries[] {
    return [...this.lines.values()].map(({ system, prn, thinner }) => ({
      system,
      prn,
      samples: thinner.thinAll(stretchMs),
    }));
  }
}
