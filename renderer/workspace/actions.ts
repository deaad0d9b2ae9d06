import { onScopeDispose } from 'vue';
import { WINDOW_NAMES, type MenuAction } from '../../shared/ipc/contract';
import { SHORTCUT_KEYS } from '../../shared/ipc/shortcuts';
import { useTopic } from '../composables/topic';
import { useNotices } from '../stores/notices';
import { useReceivers } from '../stores/receivers';
import { SIMULATOR_SOURCE, useSources } from '../stores/sources';
import { useWorkspace } from '../stores/workspace';
import { addMarker } from './add-marker';
import { POP_OUT } from './pop-out';
import { windowNameOf, WINDOWS } from './registry';

interface Shortcut {
  action: MenuAction;
  label: string;
}

const IS_MAC = navigator.userAgent.includes('Macintosh');

export const SHORTCUTS: readonly Shortcut[] = [
  { action: 'connect', label: 'Connect' },
  { action: 'connectSimulator', label: 'Connect the simulator' },
  { action: 'openLog', label: 'Open a log' },
  { action: 'export', label: 'Export this session' },
  { action: 'addMarker', label: 'Add a marker' },
  { action: 'goToTime', label: 'Go to time' },
  { action: 'disconnect', label: 'Disconnect' },
  ...WINDOW_NAMES.map((name) => ({
    action: `show:${name}` as const,
    label: WINDOWS[name].title,
  })),
  { action: 'settings', label: 'Settings' },
  { action: 'help', label: 'Help' },
];

export function keysOf(action: MenuAction): string {
  const keys = SHORTCUT_KEYS.get(action) ?? '';
  return IS_MAC ? keys.replace('Ctrl', 'Cmd') : keys;
}

function pressedKeys({ ctrlKey, metaKey, altKey, shiftKey, key, code }: KeyboardEvent): string {
  // By position for digits, which some layouts reach only with Shift.
  const name = /^Digit(\d)$/.exec(code)?.[1] ?? key.toUpperCase();
  const held = [(IS_MAC ? metaKey : ctrlKey) && 'Ctrl', altKey && 'Alt', shiftKey && 'Shift'];
  return [...held.filter(Boolean), name].join('+');
}

export function runAction(action: MenuAction): void {
  const workspace = useWorkspace();
  const sources = useSources();
  const notices = useNotices();
  const receivers = useReceivers();
  const receiver =
    receivers.find(POP_OUT === null ? null : workspace.pinnedIdOf(POP_OUT.name)) ??
    receivers.selected;
  switch (action) {
    case 'connect':
    case 'settings':
    case 'help':
      workspace.dialog = action;
      return;
    case 'connectSimulator':
      void notices.attempt(sources.open(SIMULATOR_SOURCE));
      return;
    case 'openLog':
      void sources.chooseLog();
      return;
    case 'disconnect':
      if (receiver === null) notices.info('No receiver is open.');
      else void sources.close(receiver);
      return;
    case 'addMarker':
    case 'goToTime':
      if (receiver === null) notices.info('No receiver is open.');
      else if (action === 'goToTime') workspace.goToReceiverId = receiver.id;
      else void notices.attempt(addMarker(receiver.id));
      return;
    case 'export':
      workspace.exportedSessionId = receiver?.sessionId ?? null;
      if (workspace.exportedSessionId !== null) return;
      workspace.showWindow('sessions');
      notices.info('Choose a session to export.');
      return;
    case 'resetLayout':
      workspace.layout = null;
      return;
    default: {
      const name = windowNameOf(action.replace('show:', ''));
      if (name !== null) workspace.showWindow(name);
    }
  }
}

/** Obeys the native menu and the keyboard, for as long as the caller lives. */
export function useMenuAndShortcuts(): void {
  useTopic('menu', {}, ({ items }) => items.forEach(runAction));

  function onKeydown(event: KeyboardEvent): void {
    // A browser's autofill sends key events that have no key.
    if (!event.code) return;
    const shortcut = SHORTCUTS.find(
      ({ action }) => SHORTCUT_KEYS.get(action) === pressedKeys(event),
    );
    if (shortcut === undefined) return;
    // This also keeps the native menu's accelerator from running the action again.
    event.preventDefault();
    // A moment cannot wait for a dialog to be closed.
    const isFree = shortcut.action === 'addMarker' || !document.querySelector('dialog[open]');
    if (!event.repeat && isFree) {
      runAction(shortcut.action);
    }
  }

  window.addEventListener('keydown', onKeydown);
  onScopeDispose(() => window.removeEventListener('keydown', onKeydown));
}
