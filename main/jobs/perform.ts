import { setImmediate as nextTurn } from 'node:timers/promises';
import type { MessagePort } from 'node:worker_threads';
import { describeSummary } from '../../shared/epoch/summary';
import { InputError, messageOf } from '../../shared/base/errors';
import { measureLogs } from '../accuracy/measure-logs';
import { exportSession } from '../export/export';
import { EMPTY_TRACK_NOTE } from '../export/track';
import { writeOutput } from '../system/output-file';
import { compareCampaigns } from '../../shared/ttff/comparison';
import { sweepJson } from '../../shared/ttff/sweep/json';
import { writeAccuracyReport } from '../reports/accuracy/report';
import { reportText } from '../reports/ttff/report';
import { saveSession } from '../store/bundle';
import { findImported } from '../store/find-imported';
import { importFile } from '../store/import';
import { openStore, type Store } from '../store/store';
import { CampaignStore } from '../ttff/campaign-store';
import { SweepStore } from '../ttff/sweep/sweep-store';
import { giveWayToStamps } from './priority';
import { readOverview } from './read-overview';
import type { FromWorker, Task, TaskResult, ToWorker } from './task';

type Post = (message: FromWorker) => void;

async function perform(
  task: Task,
  store: Store,
  signal: AbortSignal,
  post: Post,
): Promise<TaskResult> {
  let postedFraction = -1;
  const onProgress = (fraction: number): void => {
    if (fraction - postedFraction < 0.005) return;
    postedFraction = fraction;
    post({ type: 'progress', fraction });
  };
  const control = { signal, onProgress };
  async function saveText(text: string, path: string): Promise<TaskResult> {
    // Lets a cancellation that came meanwhile be heard.
    await nextTurn();
    signal.throwIfAborted();
    await writeOutput(path, [store.path], (write) => write(text));
    return { sessionIds: [], message: `Saved as ${path}.` };
  }

  switch (task.kind) {
    case 'import': {
      const storedId = task.reuse ? await findImported(store, task.path, signal) : null;
      if (storedId !== null)
        return {
          sessionIds: [storedId],
          message: `This log is stored already, as session ${storedId}.`,
        };
      const { sessionIds, summary } = await importFile(store, task.path, control);
      return {
        sessionIds,
        message: summary === null ? 'The saved session is open.' : describeSummary(summary),
      };
    }
    case 'export': {
      const summary = await exportSession(store, task.sessionId, task.options, task.path, control);
      const warning = summary.notes.includes(EMPTY_TRACK_NOTE) ? 'no fix to export' : undefined;
      return { sessionIds: [], message: describeSummary(summary), warning };
    }
    case 'save':
      await saveSession(store, task.sessionId, task.path, control);
      return { sessionIds: [], message: `Saved as ${task.path}.` };
    case 'sweepReport': {
      const sweep = new SweepStore(store).get(task.sweepId);
      const text =
        task.format === 'json'
          ? `${JSON.stringify(sweepJson(sweep))}\n`
          : (await import('../reports/sweep')).sweepReport(sweep);
      return saveText(text, task.path);
    }
    case 'report': {
      const campaigns = new CampaignStore(store);
      const baseline = task.baselineId === null ? null : campaigns.get(task.baselineId);
      const campaign = campaigns.get(task.campaignId);
      const comparison = baseline && compareCampaigns(baseline, campaign, task.margin);
      return saveText(await reportText(campaign, comparison, task.format), task.path);
    }
    case 'compare': {
      const { path } = task;
      const { inputId, referenceId, from, to } = task.pair;
      const request = {
        input: { store, sessionId: inputId },
        reference: { store, sessionId: referenceId },
        from,
        to,
      };
      if (path === null)
        return { sessionIds: [], message: '', accuracy: await measureLogs(request, control) };
      const format = /\.csv$/i.test(path) ? 'csv' : 'html';
      await writeAccuracyReport(request, { path, format }, control);
      return { sessionIds: [], message: `Saved as ${path}.` };
    }
    case 'overview':
      await readOverview(store, task, signal, (overview) => post({ type: 'overview', overview }));
      return { sessionIds: [], message: '' };
  }
}

/** The whole life of a worker thread: one task, on its own connection to the database. */
export function serveOneTask(port: MessagePort): void {
  const stop = new AbortController();
  const post: Post = (message) => port.postMessage(message);

  async function run(task: Task, databasePath: string): Promise<void> {
    let store: Store | undefined;
    try {
      store = openStore(databasePath);
      // An import holds the database's lock, for which recordings wait.
      if (task.kind !== 'import') await giveWayToStamps();
      post({ type: 'done', result: await perform(task, store, stop.signal, post) });
    } catch (error) {
      post({
        type: 'failed',
        message: messageOf(error),
        isInputError: error instanceof InputError,
      });
    } finally {
      store?.close();
      port.close();
    }
  }

  port.on('message', (message: ToWorker) => {
    if (message.type === 'cancel') stop.abort();
    else void run(message.task, message.databasePath);
  });
}
