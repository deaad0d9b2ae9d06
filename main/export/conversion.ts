import type { Epoch } from '../../shared/epoch/epoch';
import { InputError } from '../../shared/base/errors';
import type { ExportOptions } from '../../shared/export/options';
import type { Mark } from '../../shared/link/status';
import { definedEffectOf } from '../../shared/protocol/catalogue';
import type { Direction, Piece } from '../../shared/protocol/frame';
import type { StreamSummary, TimedBytes } from '../../shared/link/session';
import { ROLLOVER_DAYS } from '../../shared/gnss/time';
import { StreamDecoder } from '../logs/stream-decoder';
import { ByteWriter } from './byte-writer';
import type { Exporter, Interruption } from './exporter';
import { exporterFor } from './formats';
import { TimeRange } from './time-range';

export interface Origin {
  name: string;
  simulated: boolean;
  /** In the order of their times. */
  marks: readonly Mark[];
}

/** Takes a stream's bytes and leaves their export in `out`. It does no input or output itself. */
export class Conversion {
  readonly out = new ByteWriter();
  private readonly notes: string[] = [];
  private readonly range: TimeRange;
  private readonly exporter: Exporter;
  private readonly decoder: StreamDecoder;
  private readonly isRaw: boolean;
  private readonly addedDays: number;
  private readonly marks: Mark[];
  /** A live session marks its resets. In a log, only the commands tell of them. */
  private readonly hasResetMarks: boolean;
  /** These wait until the epochs have caught up with their place in the stream. */
  private readonly interruptions: (Interruption & { offset: number })[] = [];

  constructor(options: ExportOptions, { name, simulated, marks }: Origin) {
    const { out, notes } = this;
    this.range = new TimeRange(options.from, options.to);
    this.isRaw = options.format === 'raw';
    this.addedDays = (options.addRollovers ?? 0) * ROLLOVER_DAYS;
    if (this.isRaw && (!this.range.isEverything || this.addedDays > 0)) {
      throw new InputError('A raw export is every byte, unchanged: it takes no range or rollover.');
    }
    this.marks = [...marks];
    this.hasResetMarks = marks.some(({ kind }) => kind === 'reset');
    const isInRange = this.range.includes;
    this.exporter = exporterFor(options, { out, name, simulated, isInRange, notes });
    const needsFrames = 'frame' in this.exporter || 'interruption' in this.exporter;
    this.decoder = new StreamDecoder(
      {
        onPiece: needsFrames ? (piece, direction) => this.takePiece(piece, direction) : undefined,
        onEpoch: (epoch) => this.takeEpoch(epoch),
      },
      this.exporter.skyDetail,
    );
    if (simulated) notes.push('The data is simulated.');
    if (this.addedDays > 0) notes.push(`Dates were moved on by ${this.addedDays / 7} weeks.`);
  }

  get frameCount(): number {
    return this.decoder.summary.frames;
  }

  push(chunk: TimedBytes): void {
    this.takeMarks(chunk.atMs);
    if (this.isRaw && chunk.direction === 'out') this.out.bytes(chunk.bytes);
    this.decoder.push(chunk);
  }

  finish(): StreamSummary {
    this.takeMarks(Infinity);
    this.decoder.finish();
    this.reportInterruptions(Infinity);
    this.exporter.finish?.();
    return { ...this.decoder.summary, notes: [...this.notes, ...this.range.notes] };
  }

  private takeMarks(untilMs: number): void {
    for (let mark = this.marks[0]; mark && mark.atMs < untilMs; mark = this.marks[0]) {
      this.marks.shift();
      if (mark.kind === 'gap') this.decoder.breakOff();
      if (mark.kind === 'gap' || mark.kind === 'reset') {
        this.interrupt({ kind: mark.kind, text: mark.text }, this.decoder.receivedByteCount);
      }
    }
  }

  private takePiece(piece: Piece, direction: Direction): void {
    if (piece.kind === 'rejected') return;
    const offset = direction === 'out' ? piece.offset : this.decoder.receivedByteCount;
    this.exporter.frame?.(piece, offset);
    const restart = this.hasResetMarks ? undefined : definedEffectOf(piece)?.restart;
    if (restart !== undefined)
      this.interrupt({ kind: 'reset', text: `A ${restart} start` }, offset);
  }

  private takeEpoch(epoch: Epoch): void {
    if (this.interruptions.length > 0) this.reportInterruptions(epoch.offset);
    if (epoch.utcDay !== null) epoch.utcDay += this.addedDays;
    this.exporter.epoch?.(epoch);
  }

  private interrupt(interruption: Interruption, offset: number): void {
    this.interruptions.push({ ...interruption, offset });
  }

  private reportInterruptions(untilOffset: number): void {
    const { interruptions } = this;
    for (let next = interruptions[0]; next && next.offset <= untilOffset; next = interruptions[0]) {
      interruptions.shift();
      this.exporter.interruption?.(next);
    }
  }
}
