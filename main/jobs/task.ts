import type { Accuracy } from '../../shared/accuracy/accuracy';
import type { ExportOptions } from '../../shared/export/options';
import type { SweepFormat } from '../../shared/ipc/bench-contract';
import type { SessionPair } from '../../shared/ipc/compare-contract';
import type { ReportFormat } from '../../shared/ipc/ttff-contract';
import type { Overview, SessionPart } from '../../shared/ipc/views';
import type { Margin } from '../../shared/ttff/verdict/margin';

// What passes between the main thread and a worker.

export type Task =
  /** With `reuse`, a log that is stored already gives its session. */
  | { kind: 'import'; path: string; reuse: boolean }
  | { kind: 'export'; sessionId: number; path: string; options: ExportOptions }
  | { kind: 'save'; sessionId: number; path: string }
  | {
      kind: 'report';
      campaignId: number;
      baselineId: number | null;
      margin?: Margin | null;
      format: ReportFormat;
      path: string;
    }
  | { kind: 'sweepReport'; sweepId: number; format: SweepFormat; path: string }
  /** With a path, it also writes a report. */
  | { kind: 'compare'; pair: SessionPair; path: string | null }
  | { kind: 'overview'; sessionId: number; part?: SessionPart };

export interface TaskResult {
  /** For the user. */
  message: string;
  /** Those that an import made. */
  sessionIds: number[];
  accuracy?: Accuracy;
  warning?: string;
}

export type ToWorker = { type: 'run'; task: Task; databasePath: string } | { type: 'cancel' };

export type FromWorker =
  | { type: 'progress'; fraction: number }
  | { type: 'overview'; overview: Overview }
  | { type: 'done'; result: TaskResult }
  | { type: 'failed'; message: string; isInputError: boolean };
