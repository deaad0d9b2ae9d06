import { WINDOW_NAMES, type MenuAction } from './contract';

/** For the native menu and the page alike. `Ctrl` stands for Command on a Mac. */
export const SHORTCUT_KEYS: ReadonlyMap<MenuAction, string> = new Map<MenuAction, string>([
  ['connect', 'Ctrl+K'],
  ['connectSimulator', 'Ctrl+Shift+K'],
  ['openLog', 'Ctrl+O'],
  ['export', 'Ctrl+E'],
  ['addMarker', 'F9'],
  ['goToTime', 'Ctrl+G'],
  ['disconnect', 'Ctrl+Shift+D'],
  ...WINDOW_NAMES.map((name, index) => [`show:${name}`, `Ctrl+${index + 1}`] as const),
  ['settings', 'Ctrl+,'],
  ['help', 'F1'],
]);
