import { setTimeout as sleep } from 'node:timers/promises';
import { Emitter } from '../../shared/base/emitter';
import { messageOf } from '../../shared/base/errors';
import type {
  compareCalls,
  compareTopics,
  ComparisonView,
  SessionPair,
} from '../../shared/ipc/compare-contract';
import type { CallHandlers, TopicHandlers } from '../ipc/endpoint';
import { stateFeed, type Feed } from '../ipc/feed';
import type { Workbench } from './workbench';

const MIN_PAUSE_MS = 3000;
/** Keeps a growing session's comparison to a tenth of one processor. */
const PAUSE_PER_WORK = 9;

function comparisonFeed(bench: Workbench, pair: SessionPair): Feed<ComparisonView> {
  const { sessions } = bench.database.require();
  const changed = new Emitter();
  const stop = new AbortController();
  let view: ComparisonView = { accuracy: null, problem: null, fractionRead: 0 };

  function show(next: ComparisonView): void {
    view = next;
    changed.emit();
  }

  const fail = (error: unknown): void =>
    show({ accuracy: null, problem: messageOf(error), fractionRead: 1 });

  function onProgress(fractionRead: number): void {
    if (view.fractionRead < 1) show({ ...view, fractionRead });
  }

  async function follow(): Promise<void> {
    for (;;) {
      const startedAtMs = performance.now();
      const isGrowing = [pair.inputId, pair.referenceId].some(
        (id) => sessions.get(id).state === 'recording',
      );
      bench.receivers.flushRecordings();
      await bench.workers
        .run({ kind: 'compare', pair, path: null }, { signal: stop.signal, onProgress })
        .then(({ accuracy = null }) => show({ accuracy, problem: null, fractionRead: 1 }), fail);
      if (!isGrowing) return;
      const pauseMs = Math.max(MIN_PAUSE_MS, PAUSE_PER_WORK * (performance.now() - startedAtMs));
      await sleep(pauseMs, null, { signal: stop.signal });
    }
  }

  follow().catch(fail);
  return stateFeed(() => view, { changed, pauseMs: 100, close: () => stop.abort() });
}

export function compareCallHandlers(bench: Workbench): CallHandlers<typeof compareCalls> {
  return {
    'compare/report': (task) => ({
      jobId: bench.startWriting('Save', { kind: 'compare', ...task }).id,
    }),
  };
}

export function compareTopicHandlers(bench: Workbench): TopicHandlers<typeof compareTopics> {
  return { 'compare/sessions': (pair) => comparisonFeed(bench, pair) };
}
