import type { Batch } from '../../../shared/ipc/define';
import type { ConsoleLine } from '../../../shared/ipc/views';
import type { Direction } from '../../../shared/protocol/frame';
import { filterKeyOf, lineBody, type LineFormat } from './line-text';

export const MAX_LINES = 10_000;

export interface LineFilter {
  direction: Direction | null;
  /** See `filterKeyOf`. Empty lets every message through. */
  messages: readonly string[];
  /** Looked for in the line as it shows in `format`. */
  query: string;
  format: LineFormat;
}

function passes(line: ConsoleLine, { direction, messages, query, format }: LineFilter): boolean {
  if (direction !== null && (line.direction !== direction || line.kind === 'mark')) return false;
  if (messages.length > 0 && !messages.includes(filterKeyOf(line))) return false;
  if (query === '') return true;
  return `${filterKeyOf(line)} ${lineBody(line, format)}`
    .toLowerCase()
    .includes(query.toLowerCase());
}

/** The newest lines, and those of them that pass the filter. Pausing freezes what is shown. */
export class LineBuffer {
  /** Replaced, never changed, so that a view can compare it by identity. */
  shown: readonly ConsoleLine[] = [];
  /** Lines that main left out because this window was too slow. */
  droppedCount = 0;
  countWhilePaused = 0;
  private lines: readonly ConsoleLine[] = [];
  private frozen: readonly ConsoleLine[] | null = null;

  constructor(private filter: LineFilter) {}

  /** How many lines the filter chooses from. */
  get keptCount(): number {
    return (this.frozen ?? this.lines).length;
  }

  append({ reset, items, droppedCount }: Batch<ConsoleLine>): void {
    if (reset) this.clear();
    else this.droppedCount += droppedCount;
    this.lines = this.lines.concat(items).slice(-MAX_LINES);
    if (this.frozen !== null && !reset) {
      this.countWhilePaused += items.length;
      return;
    }
    // After a jump even a paused view shows the new place: the old lines belong to another.
    if (this.frozen !== null) this.frozen = this.lines;
    const oldest = this.lines[0]?.sequence ?? 0;
    const all = this.shown.concat(items.filter((line) => passes(line, this.filter)));
    const firstKept = all.findIndex(({ sequence }) => sequence >= oldest);
    this.shown = firstKept === -1 ? [] : all.slice(firstKept);
  }

  setFilter(filter: LineFilter): void {
    this.filter = filter;
    this.shown = (this.frozen ?? this.lines).filter((line) => passes(line, filter));
  }

  setPaused(isPaused: boolean): void {
    this.frozen = isPaused ? this.lines : null;
    this.countWhilePaused = 0;
    this.setFilter(this.filter);
  }

  clear(): void {
    this.lines = [];
    this.shown = [];
    this.frozen &&= [];
    this.droppedCount = 0;
    this.countWhilePaused = 0;
  }
}
