import type { benchCalls, benchTopics } from '../../shared/ipc/bench-contract';
import { sweepTitle } from '../../shared/ttff/sweep/text';
import { done, type CallHandlers, type TopicHandlers } from '../ipc/endpoint';
import { DATABASE_POLL_MS, stateFeed } from '../ipc/feed';
import { testInstrument } from '../ttff/instrument-test';
import { wiringFromPage } from './reservations';
import type { SweepLab } from './sweep-lab';
import type { Workbench } from './workbench';

const PROGRESS_POLL_MS = 500;

export function benchCallHandlers(bench: Workbench): CallHandlers<typeof benchCalls> {
  const { receivers, reservations, sweeps: lab } = bench;
  return {
    'bench/test': ({ kind, receiverId, wiring: typed }) => {
      const wiring = wiringFromPage(typed);
      const { receiver } = receivers.live(receiverId).connection;
      const claim = { purpose: 'a test of an instrument', receiverIds: [receiverId], wiring };
      return reservations.hold(claim, (signal) => testInstrument(kind, receiver, wiring, signal));
    },
    'sweep/start': async ({ receiverId, plan, wiring }) => ({
      sweepId: await lab.start(receiverId, plan, wiringFromPage(wiring)),
    }),
    'sweep/stop': ({ sweepId }) => done(() => lab.stop(sweepId)),
    'sweep/delete': ({ sweepId }) => done(() => lab.sweeps.delete(sweepId)),
    'sweep/writeReport': (task) => done(() => bench.writeReport({ kind: 'sweepReport', ...task })),
  };
}

export function benchTopicHandlers(lab: SweepLab): TopicHandlers<typeof benchTopics> {
  const { changed } = lab;
  const stored = { changed, pollMs: DATABASE_POLL_MS };
  return {
    'sweep/list': () =>
      stateFeed(
        () =>
          lab.sweeps.list().map((sweep) => {
            const { id, startedAt, state, simulated } = sweep;
            return { id, startedAt, state, simulated, title: sweepTitle(sweep) };
          }),
        stored,
      ),
    'sweep/one': ({ sweepId }) =>
      stateFeed(() => lab.sweeps.list().find(({ id }) => id === sweepId) ?? null, stored),
    'sweep/live': () => stateFeed(() => lab.live(), { changed, pollMs: PROGRESS_POLL_MS }),
  };
}
