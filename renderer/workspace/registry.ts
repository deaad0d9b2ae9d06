import {
  Compass,
  Database,
  GitCompareArrows,
  Satellite,
  SlidersHorizontal,
  SquareTerminal,
  Timer,
} from '@lucide/vue';
import { defineAsyncComponent, type Component } from 'vue';
import { WINDOW_NAMES, type WindowName } from '../../shared/ipc/contract';

interface WindowInfo {
  title: string;
  icon: Component;
  /** Mounted only while a receiver is open. */
  needsReceiver: boolean;
}

export const WINDOWS: Readonly<Record<WindowName, WindowInfo>> = {
  console: { title: 'Console', icon: SquareTerminal, needsReceiver: true },
  navigation: { title: 'Navigation', icon: Compass, needsReceiver: true },
  tracking: { title: 'Tracking', icon: Satellite, needsReceiver: true },
  commands: { title: 'Commands', icon: SlidersHorizontal, needsReceiver: true },
  ttff: { title: 'TTFF', icon: Timer, needsReceiver: false },
  sessions: { title: 'Sessions', icon: Database, needsReceiver: false },
  compare: { title: 'Compare', icon: GitCompareArrows, needsReceiver: false },
};

export function windowNameOf(text: string | undefined): WindowName | null {
  return WINDOW_NAMES.find((name) => name === text) ?? null;
}

const components = new Map(
  Object.entries(import.meta.glob<Component>('../windows/*/*Window.vue')).map(([path, load]) => [
    path.toLowerCase(),
    defineAsyncComponent(load),
  ]),
);

/** `windows/NAME/NameWindow.vue`, loaded when it is first shown. */
export function componentOf(name: WindowName): Component | undefined {
  return components.get(`../windows/${name}/${name}window.vue`);
}
