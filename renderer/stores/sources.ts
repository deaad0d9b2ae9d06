import { defineStore } from 'pinia';
import { reactive } from 'vue';
import type { ReceiverView } from '../../shared/ipc/views';
import { api } from '../api';
import { chooseFileToOpen, pathOfFile } from '../files';
import { POP_OUT } from '../workspace/pop-out';
import { useDialogs } from './dialogs';
import { useNotices } from './notices';
import { useReceivers } from './receivers';
import { useWorkspace } from './workspace';

export const SIMULATOR_SOURCE = 'sim:';

/** Opening and closing receivers, logs and replays. Failures show as notices. */
export const useSources = defineStore('sources', () => {
  const notices = useNotices();
  const receivers = useReceivers();
  const workspace = useWorkspace();
  /** The sources whose opening is under way. */
  const opening = reactive(new Set<string>());

  function show(receiverId: number): void {
    receivers.selectedId = receiverId;
    workspace.isStartShown = false;
    if (POP_OUT !== null) workspace.pins.set(POP_OUT.name, receiverId);
    if (workspace.dialog === 'connect') workspace.dialog = null;
  }

  /** Rejects with the cause, for a form that shows it in place. */
  async function open(source: string, baud?: number): Promise<void> {
    if (opening.has(source)) return;
    opening.add(source);
    try {
      show((await api.call('receiver/open', { source, baud })).receiverId);
    } finally {
      opening.delete(source);
    }
  }

  async function openLog(path: Promise<string | null>): Promise<void> {
    const source = await notices.attempt(path);
    if (typeof source === 'string') await notices.attempt(open(source));
  }

  function chooseLog(): Promise<void> {
    return openLog(chooseFileToOpen('Open a log or a saved session'));
  }

  async function openFiles(files: readonly File[]): Promise<void> {
    for (const file of files) await openLog(pathOfFile(file));
  }

  /** With `atMs`, paused there. A replay of that session that is open already is used again. */
  async function replay(sessionId: number, atMs?: number): Promise<void> {
    const opened = await notices.attempt(api.call('replay/open', { sessionId, atMs }));
    if (opened !== undefined) show(opened.receiverId);
  }

  async function close({ id, name, replay, simulated }: ReceiverView): Promise<void> {
    // One stray click must not end an overnight recording.
    const isConfirmed =
      replay !== null ||
      (await useDialogs().confirm({
        title: `Disconnect ${/^sim:/i.test(name) ? 'the simulator' : name}?`,
        message: `This ends its recording and any campaign on it. What the ${simulated ? 'simulator' : 'receiver'} sent so far stays in Sessions.`,
        confirmLabel: 'Disconnect',
      }));
    if (isConfirmed) await notices.attempt(api.call('receiver/close', { receiverId: id }));
  }

  async function rename({ id, name }: ReceiverView): Promise<void> {
    const typed = await useDialogs().ask(
      {
        title: 'Name this receiver',
        message: 'Every window shows the name, and its session is stored under it.',
        confirmLabel: 'Rename',
      },
      {
        label: 'Name',
        initial: name,
        problemOf: (text) => (text.trim() === '' ? 'Type a name, such as Board A.' : null),
      },
    );
    if (typed !== null)
      await notices.attempt(api.call('receiver/rename', { receiverId: id, name: typed }));
  }

  return { opening, rename, open, chooseLog, openFiles, replay, close };
});
