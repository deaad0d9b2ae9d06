import { onScopeDispose } from 'vue';
import { WINDOW_NAMES, type MenuAction } from '../../shared/ipc/contract';
import { useTopic } from '../composables/topic';
import { useNotices } from '../stores/notices';
import { useReceivers } from '../stores/receivers';
import { SIMULATOR_SOURCE, useSources } from '../stores/sources';
import { useWorkspace } from '../stores/workspace';
import { POP_OUT } from './pop-out';
import { windowNameOf, WINDOWS } from './registry';

interface Shortcut {
  action: MenuAction;
  label: string;
  /** `Ctrl` stands for Command on a Mac. */
  keys: string;
}

const IS_MAC = navigator.userAgent.includes('Macintosh');

export const SHORTCUTS: readonly Shortcut[] = [
  { action: 'connect', label: 'Connect', keys: 'Ctrl+K' },
  { action: 'connectSimulator', label: 'Connect the simulator', keys: 'Ctrl+Shift+K' },
  { action: 'openLog', label: 'Open a log', keys: 'Ctrl+O' },
  { action: 'export', label: 'Export this session', keys: 'Ctrl+E' },
  { action: 'disconnect', label: 'Disconnect', keys: 'Ctrl+Shift+D' },
  ...WINDOW_NAMES.map((name, index) => ({
    action: `show:${name}` as const,
    label: WINDOWS[name].title,
    keys: `Ctrl+${index + 1}`,
  })),
  { action: 'settings', label: 'Settings', keys: 'Ctrl+,' },
  { action: 'help', label: 'Help', keys: 'F1' },
];

export function keysOf(action: MenuAction): string {
  const keys = SHORTCUTS.find((shortcut) => shortcut.action === action)?.keys ?? '';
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
    const shortcut = SHORTCUTS.find(({ keys }) => keys === pressedKeys(event));
    if (shortcut === undefined) return;
    // This also keeps the native menu's accelerator from running the action again.
    event.preventDefault();
    if (!event.repeat && document.querySelector('dialog[open]') === null) {
      runAction(shortcut.action);
    }
  }

  window.addEventListener('keydown', onKeydown);
  onScopeDispose(() => window.removeEventListener('keydown', onKeydown));
}
