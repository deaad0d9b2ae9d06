import { readFileSync, writeFileSync } from 'node:fs';
import * as v from 'valibot';
import { WINDOW_NAMES, type WindowName } from '../../shared/ipc/contract';

const pixels = v.pipe(v.number(), v.integer());
const placement = v.object({
  x: pixels,
  y: pixels,
  width: pixels,
  height: pixels,
  maximized: v.boolean(),
});
const placementsFile = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({
    format: v.literal(1),
    windows: v.record(v.string(), placement),
    popOuts: v.fallback(v.array(v.picklist(WINDOW_NAMES)), []),
  }),
);

export type Placement = v.InferOutput<typeof placement>;
type Area = Omit<Placement, 'maximized'>;

/** Enough of a title bar to take hold of. */
const GRIP_PX = 40;

function canBeGripped(window: Area, screen: Area): boolean {
  const left = Math.max(window.x, screen.x);
  const right = Math.min(window.x + window.width, screen.x + screen.width);
  const isTopInside =
    window.y > screen.y - GRIP_PX && window.y < screen.y + screen.height - GRIP_PX;
  return right - left >= GRIP_PX && isTopInside;
}

/** Where each window last was, and which were popped out. Losing this is harmless, so no fault here is reported. */
export class Placements {
  popOuts: readonly WindowName[] = [];
  private readonly windows: Record<string, Placement>;

  constructor(private readonly path: string) {
    try {
      const saved = v.parse(placementsFile, readFileSync(path, 'utf8'));
      this.windows = saved.windows;
      this.popOuts = saved.popOuts;
    } catch {
      this.windows = {};
    }
  }

  /** Null too when the window was on a screen that is no longer there. */
  recall(name: string, screens: readonly Area[]): Placement | null {
    const known = this.windows[name];
    return known && screens.some((screen) => canBeGripped(known, screen)) ? known : null;
  }

  remember(name: string, where: Placement): void {
    this.windows[name] = where;
    this.save();
  }

  rememberPopOuts(names: readonly WindowName[]): void {
    this.popOuts = names;
    this.save();
  }

  private save(): void {
    try {
      writeFileSync(
        this.path,
        JSON.stringify({ format: 1, windows: this.windows, popOuts: this.popOuts }),
      );
    } catch {
      // The window opens in its default place next time.
    }
  }
}
