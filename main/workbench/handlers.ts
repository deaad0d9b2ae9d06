import { InputError } from '../../shared/base/errors';
import type { MenuAction } from '../../shared/ipc/contract';
import { VERSION } from '../../shared/base/version';
import { listPorts } from '../sources/ports';
import { SessionList } from './session-list';
import type { Workbench } from './workbench';
import { done, type Handlers } from '../ipc/endpoint';
import { DATABASE_POLL_MS, stateFeed } from '../ipc/feed';
import type { History } from '../ipc/history';
import { compareCallHandlers, compareTopicHandlers } from './compare-handlers';
import { orbitHandlers } from './orbit-handlers';
import { markersOf } from './markers';
import { ttffCallHandlers, ttffTopicHandlers } from './ttff-handlers';

function runtimes(): Record<string, string> {
  const { node, electron, chrome } = process.versions;
  const known = Object.entries({ Electron: electron, Chrome: chrome, Node: node });
  return Object.fromEntries(known.filter((entry): entry is [string, string] => Boolean(entry[1])));
}

export function handlersFor(bench: Workbench, menu: History<MenuAction>): Handlers {
  const { host, receivers, database, jobs, settings } = bench;
  return {
    calls: {
      'app/info': () => ({
        version: VERSION,
        host: host.kind,
        runtimes: runtimes(),
        databasePath: database.path,
        databaseProblem: database.problem,
        diagnosticLogPath: host.diagnosticLogPath,
      }),
      'app/openWindow': ({ name, receiverId }) => done(() => host.openWindow(name, receiverId)),
      'app/chooseFileToOpen': ({ title }) => host.chooseFileToOpen(title),
      'app/chooseFileToSave': ({ suggestedName }) => host.chooseFileToSave(suggestedName),
      'app/reveal': ({ what }) => done(() => host.reveal(what, database.path)),
      'settings/set': ({ key, value }) => done(() => settings.set(key, value)),

      'ports/list': listPorts,
      'receiver/open': async ({ source, baud }) => ({
        receiverId: await bench.open(source, { baud }),
      }),
      'receiver/close': ({ receiverId }) => done(() => receivers.close(receiverId)),
      'receiver/rename': ({ receiverId, name }) => done(() => receivers.rename(receiverId, name)),
      'receiver/addMarker': ({ receiverId }) =>
        markersOf(receivers.any(receiverId), database).add(receivers.any(receiverId).nowMs),
      'receiver/noteMarker': ({ receiverId, atMs, text }) =>
        done(() => markersOf(receivers.any(receiverId), database).setNote(atMs, text)),
      'receiver/send': ({ receiverId, request }) => receivers.live(receiverId).send(request),
      'receiver/cancelCommands': ({ receiverId }) =>
        done(() => receivers.live(receiverId).free().cancelCommands()),
      'receiver/setLine': ({ receiverId, line, action }) =>
        done(() => receivers.live(receiverId).free().setLine(line, action)),
      'receiver/pressOnOff': ({ receiverId }) =>
        done(() => {
          const { transport } = receivers.live(receiverId).free();
          if (transport.pressOnOff === undefined)
            throw new InputError('Only the simulator has this button.');
          transport.pressOnOff();
        }),
      'receiver/correctRollover': ({ receiverId, enabled }) =>
        done(() => receivers.correctRollover(receiverId, enabled)),

      'replay/open': async ({ sessionId, atMs }) => ({
        receiverId: await receivers.openReplay(sessionId, atMs),
      }),
      'replay/control': ({ receiverId, ...control }) =>
        done(() => receivers.replay(receiverId).control(control)),

      'sessions/update': ({ sessionId, ...changes }) =>
        done(() => {
          database.require().sessions.update(sessionId, changes);
          if (changes.name !== undefined) receivers.showSessionName(sessionId, changes.name.trim());
          database.changed.emit();
        }),
      'sessions/delete': ({ sessionId }) =>
        done(async () => {
          const freed = database.require().sessions.delete(sessionId);
          database.changed.emit();
          await Promise.all([freed, receivers.closeReplaysOf(sessionId)]);
        }),
      'sessions/import': ({ path }) => ({ jobId: bench.startImport(path).id }),
      'sessions/export': (task) => ({
        jobId: bench.startWriting('Export to', { kind: 'export', ...task }).id,
      }),
      'sessions/save': (task) => ({
        jobId: bench.startWriting('Save', { kind: 'save', ...task }).id,
      }),
      'uploads/append': ({ name, uploadId, base64 }) =>
        bench.uploads.append(name, uploadId, base64),
      'jobs/dismiss': ({ jobId }) => done(() => jobs.dismiss(jobId)),

      ...orbitHandlers(receivers),
      ...ttffCallHandlers(bench),
      ...compareCallHandlers(bench),
    },
    topics: {
      settings: () => stateFeed(() => settings.all(), { changed: settings.changed }),
      receivers: () =>
        stateFeed(() => receivers.views(), {
          changed: receivers.changed,
          pollMs: 250,
          pauseMs: 30,
        }),
      sessions() {
        const list = new SessionList();
        return stateFeed(() => list.of(database.require().sessions), {
          changed: database.changed,
          pollMs: DATABASE_POLL_MS,
        });
      },
      jobs: () => stateFeed(() => jobs.views(), { changed: jobs.changed, pauseMs: 100 }),
      menu: () => menu.feed(0),
      'receiver/console': ({ receiverId }) => receivers.any(receiverId).monitor.consoleFeed(),
      'receiver/epochs': ({ receiverId }) => receivers.any(receiverId).monitor.epochFeed(),
      'receiver/counts': ({ receiverId }) => {
        const open = receivers.any(receiverId);
        return open.monitor.countFeed(() => open.nowMs);
      },
      'receiver/health': ({ receiverId }) => receivers.any(receiverId).monitor.healthFeed(),
      'receiver/commands': ({ receiverId }) => receivers.any(receiverId).commands.feed(),
      'receiver/markers': ({ receiverId }) => markersOf(receivers.any(receiverId), database).feed(),
      'receiver/overview': ({ receiverId }) => receivers.any(receiverId).overviewFeed(),
      'sessions/overview': ({ sessionId, part }) => {
        receivers.flushRecordings();
        return bench.overviews.feed(sessionId, part);
      },
      ...ttffTopicHandlers(bench),
      ...compareTopicHandlers(bench),
    },
  };
}
