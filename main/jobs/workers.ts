import { Worker } from 'node:worker_threads';
import { BenchError, CancelledError, InputError, messageOf } from '../../shared/base/errors';
import type { Overview } from '../../shared/ipc/views';
import type { FromWorker, Task, TaskResult, ToWorker } from './task';

export interface RunOptions {
  signal: AbortSignal;
  onProgress?: (fraction: number) => void;
  onOverview?: (overview: Overview) => void;
}

/** Runs long work on threads of its own, so that it never delays a live port's time stamps. */
export class Workers {
  private readonly running = new Map<() => void, Promise<unknown>>();

  constructor(
    private readonly workerPath: string,
    private readonly databasePath: string,
  ) {}

  run(task: Task, { signal, onProgress, onOverview }: RunOptions): Promise<TaskResult> {
    const worker = new Worker(this.workerPath);
    const post = (message: ToWorker): void => worker.postMessage(message);
    // Asked, not terminated, so that it can take its half-written file or session away.
    const cancel = (): void => post({ type: 'cancel' });
    post({ type: 'run', task, databasePath: this.databasePath });
    signal.addEventListener('abort', cancel);

    const result = new Promise<TaskResult>((resolve, reject) => {
      let ending: TaskResult | Error = new BenchError('The work ended without a result.');
      worker.on('message', (message: FromWorker) => {
        if (message.type === 'progress') onProgress?.(message.fraction);
        else if (message.type === 'overview') onOverview?.(message.overview);
        else if (message.type === 'done') ending = message.result;
        else ending = new (message.isInputError ? InputError : BenchError)(message.message);
      });
      worker.on('error', (error) => (ending = new BenchError(messageOf(error))));
      worker.on('exit', () => {
        this.running.delete(cancel);
        if (ending instanceof Error) reject(signal.aborted ? new CancelledError() : ending);
        else resolve(ending);
      });
    });
    this.running.set(cancel, result);
    return result;
  }

  async stopAll(): Promise<void> {
    for (const cancel of this.running.keys()) cancel();
    await Promise.allSettled(this.running.values());
  }
}
