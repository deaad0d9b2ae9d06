import type { AddPanelPositionOptions, DockviewApi, SerializedDockview } from 'dockview-vue';
import type { WindowName } from '../../shared/ipc/contract';
import { windowNameOf, WINDOWS } from './registry';

const RIGHT_COLUMN_FRACTION = 0.46;
const MIN_PANEL = { minimumWidth: 300, minimumHeight: 140 };

export function addWindow(
  dock: DockviewApi,
  name: WindowName,
  position?: AddPanelPositionOptions,
): void {
  const { title } = WINDOWS[name];
  dock.addPanel({ id: name, component: 'window', title, position, ...MIN_PANEL });
}

/** The console is never behind the commands, so that a command's answer can be watched. */
function arrangeByDefault(dock: DockviewApi): void {
  dock.clear();
  for (const name of ['navigation', 'commands', 'ttff', 'sessions'] as const) addWindow(dock, name);
  addWindow(dock, 'tracking', { direction: 'right' });
  addWindow(dock, 'console', { referencePanel: 'tracking', direction: 'below' });
  dock.getPanel('tracking')?.api.setSize({ width: Math.round(dock.width * RIGHT_COLUMN_FRACTION) });
  dock.getPanel('navigation')?.api.setActive();
}

/** Only the outline: the dock checks the rest as it reads. */
function isLayout(value: unknown): value is SerializedDockview {
  if (typeof value !== 'object' || value === null) return false;
  if (!('grid' in value && 'panels' in value)) return false;
  return Object.keys(value.panels ?? {}).every((id) => windowNameOf(id) !== null);
}

/** A layout that is missing, damaged or from a version with other windows gives the default. */
export function arrange(dock: DockviewApi, layout: unknown): void {
  try {
    if (isLayout(layout)) dock.fromJSON(layout);
    else arrangeByDefault(dock);
  } catch {
    arrangeByDefault(dock);
  }
}
