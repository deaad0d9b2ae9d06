import { CancelledError, messageOf } from '../../shared/base/errors';
import type { JobView } from '../../shared/ipc/views';
import { Emitter } from '../../shared/base/emitter';
import type { Task, TaskResult } from './task';
import type { Workers } from './workers';

export interface Job {
  id: number;
  result: Promise<TaskResult>;
}

/** The imports and exports that the user can watch and cancel. */
export class Jobs {
  readonly changed = new Emitter();
  private readonly jobs = new Map<number, { view: JobView; stop: AbortController }>();
  private lastId = 0;

  constructor(private readonly workers: Workers) {}

  views(): JobView[] {
    return [...this.jobs.values()].map(({ view }) => view);
  }

  start(title: string, task: Task, onEnd: () => void): Job {
    const view: JobView = {
      id: ++this.lastId,
      title,
      state: 'running',
      fraction: null,
      message: null,
    };
    const stop = new AbortController();
    const update = (changes: Partial<JobView>): void => {
      Object.assign(view, changes);
      this.changed.emit();
    };
    this.jobs.set(view.id, { view, stop });
    this.changed.emit();
    const result = this.workers.run(task, {
      signal: stop.signal,
      onProgress: (fraction) => update({ fraction }),
    });
    void result
      .then(
        ({ message, warning }) => update({ state: 'done', fraction: 1, message, warning }),
        (error: unknown) =>
          update({
            state: error instanceof CancelledError ? 'cancelled' : 'failed',
            message: messageOf(error),
          }),
      )
      .finally(onEnd);
    return { id: view.id, result };
  }

  dismiss(id: number): void {
    const job = this.jobs.get(id);
    if (job?.view.state === 'running') job.stop.abort();
    else this.jobs.delete(id);
    this.changed.emit();
  }
}
