import { basename, join, resolve } from 'node:path';
import { InputError } from '../../shared/base/errors';
import type { FamilyName } from '../../shared/families/names';
import type { Endpoint } from '../ipc/endpoint';
import { Jobs, type Job } from '../jobs/jobs';
import type { Task } from '../jobs/task';
import { Workers } from '../jobs/workers';
import { dataFolder, defaultDatabasePath } from '../system/paths';
import { sourceKindOf } from '../receiver/source';
import { absolutePath, typedPath } from '../system/typed-path';
import { Database } from './database';
import type { Host } from './host';
import { Receivers } from './receivers';
import { Settings } from './settings';
import { StoredOverviews } from './stored-overviews';
import { Reservations } from './reservations';
import { SweepLab } from './sweep-lab';
import { TtffLab } from './ttff-lab';
import { Uploads } from './uploads';

type WritingTask = Extract<Task, { path: unknown }> & { path: string };

export interface WorkbenchOptions {
  host: Host;
  databasePath?: string;
  /** The built `app/worker.ts`. */
  workerPath: string;
}

/** All that the main process owns. It outlives every window. */
export class Workbench {
  readonly host: Host;
  readonly database: Database;
  readonly settings: Settings;
  readonly receivers: Receivers;
  readonly reservations: Reservations;
  readonly ttff: TtffLab;
  readonly sweeps: SweepLab;
  readonly jobs: Jobs;
  readonly overviews: StoredOverviews;
  readonly uploads = new Uploads();
  readonly workers: Workers;
  /** One for each attached window. */
  readonly endpoints = new Set<Endpoint>();

  constructor({ host, databasePath = defaultDatabasePath(), workerPath }: WorkbenchOptions) {
    this.host = host;
    this.database = new Database(resolve(databasePath));
    this.settings = new Settings(join(dataFolder(), 'settings.json'), this.log);
    this.workers = new Workers(workerPath, this.database.path);
    this.jobs = new Jobs(this.workers);
    this.overviews = new StoredOverviews(this.database, this.workers);
    this.receivers = new Receivers(this.database, this.overviews, host);
    this.reservations = new Reservations(this.receivers, host);
    this.ttff = new TtffLab(this.database, this.receivers, this.reservations, host);
    this.sweeps = new SweepLab(this.database, this.receivers, this.reservations, host);
    if (this.database.problem !== null) host.log(this.database.problem);
  }

  /** Gives the receiver's id. A log is imported first, so that its replay can seek. */
  async open(
    typed: string,
    { baud, family }: { baud?: number; family?: FamilyName } = {},
  ): Promise<number> {
    const source = typedPath(typed);
    if (sourceKindOf(source, { baud }) !== 'log')
      return this.receivers.openLive(source, baud, family);
    const job = this.startImport(source, true);
    const result = await job.result.catch((error: unknown) => {
      // The caller reports the failure, so the list need not say it again.
      this.jobs.dismiss(job.id);
      throw error;
    });
    const [sessionId] = result.sessionIds;
    if (sessionId === undefined) throw new InputError(`${source} holds no session.`);
    return this.receivers.openReplay(sessionId);
  }

  startImport(path: string, reuse = false): Job {
    if (path === '-')
      throw new InputError('The windows cannot read standard input. Use "firstfix import -".');
    return this.startJob(`Import ${basename(path)}`, {
      kind: 'import',
      path: absolutePath(path),
      reuse,
    });
  }

  private startJob(title: string, task: Task): Job {
    this.database.require();
    this.receivers.flushRecordings();
    return this.jobs.start(title, task, () => this.database.changed.emit());
  }

  /** For a task that writes to a path as the user typed it. `verb` begins the job's title. */
  startWriting(verb: string, task: WritingTask): Job {
    const path = absolutePath(task.path);
    return this.startJob(`${verb} ${basename(path)}`, { ...task, path });
  }

  /** The caller tells how it ended, so the list of jobs need not say it again. */
  async writeReport(task: WritingTask): Promise<void> {
    const job = this.startWriting('Export to', task);
    await job.result.finally(() => this.jobs.dismiss(job.id));
  }

  /** What closing now would cut short, in words; null if nothing. */
  busyWith(): string | null {
    const live = [...this.receivers.allLive().values()];
    const reservation = live.find((each) => each.reservation !== null)?.reservation;
    const job = this.jobs.views().find(({ state }) => state === 'running');
    return reservation?.purpose ?? job?.title ?? null;
  }

  async close(): Promise<void> {
    for (const endpoint of this.endpoints) endpoint.detach();
    this.settings.flush();
    await this.receivers.closeAll();
    await this.workers.stopAll();
    this.database.store?.close();
    await this.uploads.removeAll();
  }

  readonly log = (line: string): void => this.host.log(line);
}
