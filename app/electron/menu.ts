import type { MenuItemConstructorOptions as Item } from 'electron';
import { WINDOW_NAMES, type MenuAction, type WindowName } from '../../shared/ipc/contract';
import { SHORTCUT_KEYS } from '../../shared/ipc/shortcuts';
import { IS_DESKTOP_PACKAGE } from '../layout';

const WINDOW_LABELS: Record<WindowName, string> = {
  console: '&Console',
  navigation: '&Navigation',
  tracking: '&Tracking',
  commands: 'Co&mmands',
  ttff: 'TT&FF',
  sessions: '&Sessions',
  compare: 'Com&pare',
};

const SEPARATOR: Item = { type: 'separator' };

export interface MenuTargets {
  send(action: MenuAction): void;
  installCommand(): void;
  openSampleLog(): void;
}

export function menuTemplate(targets: MenuTargets): Item[] {
  const isMac = process.platform === 'darwin';
  const item = (action: MenuAction, label: string): Item => ({
    id: action,
    label,
    accelerator: SHORTCUT_KEYS.get(action)?.replace('Ctrl', 'CmdOrCtrl'),
    click: () => targets.send(action),
  });
  const settings = item('settings', 'Se&ttings…');

  const macAppMenu: Item = {
    role: 'appMenu',
    submenu: [
      { role: 'about' },
      SEPARATOR,
      settings,
      {
        label: 'Install the firstfix Command…',
        visible: IS_DESKTOP_PACKAGE,
        click: () => targets.installCommand(),
      },
      SEPARATOR,
      { role: 'hide' },
      { role: 'hideOthers' },
      SEPARATOR,
      { role: 'quit' },
    ],
  };
  const fileMenu: Item[] = [
    item('connect', '&Connect…'),
    item('connectSimulator', 'Connect the &Simulator'),
    item('disconnect', '&Disconnect'),
    SEPARATOR,
    item('openLog', '&Open Log…'),
    item('export', '&Export…'),
    SEPARATOR,
    item('addMarker', 'Add &Marker'),
    item('goToTime', '&Go to Time…'),
    SEPARATOR,
    ...(isMac ? [] : [settings, SEPARATOR]),
    { role: 'close' },
    ...(isMac ? [] : [{ role: 'quit' } as const]),
  ];
  const viewMenu: Item[] = [
    ...WINDOW_NAMES.map((name) => item(`show:${name}`, WINDOW_LABELS[name])),
    SEPARATOR,
    item('resetLayout', '&Reset Layout'),
    SEPARATOR,
    { role: 'resetZoom' },
    { role: 'zoomIn' },
    { role: 'zoomOut' },
    { role: 'togglefullscreen' },
  ];
  const helpMenu: Item[] = [
    item('help', '&Help and Versions'),
    { id: 'sampleLog', label: 'Open a &Simulated Log', click: () => targets.openSampleLog() },
    SEPARATOR,
    { role: 'reload' },
    { role: 'toggleDevTools' },
  ];

  return [
    ...(isMac ? [macAppMenu] : []),
    { label: '&File', submenu: fileMenu },
    { role: 'editMenu' },
    { label: '&View', submenu: viewMenu },
    ...(isMac ? [{ role: 'windowMenu' } as const] : []),
    { role: 'help', label: '&Help', submenu: helpMenu },
  ];
}
