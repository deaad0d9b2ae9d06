import {
  CircleCheck,
  CirclePause,
  CirclePlay,
  Moon,
  RefreshCw,
  Search,
  TriangleAlert,
  Unplug,
} from '@lucide/vue';
import type { Component } from 'vue';
import type { ReceiverView } from '../../shared/ipc/views';
import type { LinkState } from '../../shared/link/status';

interface StateLook {
  text: string;
  icon: Component;
  /** A colour class. */
  tone: string;
}

const LINK_STATES: Readonly<Record<LinkState, StateLook>> = {
  detecting: { text: 'Detecting', icon: Search, tone: 'text-warning' },
  connected: { text: 'Connected', icon: CircleCheck, tone: 'text-ok' },
  switching: { text: 'Switching', icon: RefreshCw, tone: 'text-warning' },
  asleep: { text: 'Asleep', icon: Moon, tone: 'muted' },
  hibernating: { text: 'Hibernating', icon: Moon, tone: 'text-warning' },
  reconnecting: { text: 'Reconnecting', icon: Unplug, tone: 'text-error' },
  closed: { text: 'Closed', icon: Unplug, tone: 'muted' },
};

export function stateLookOf({ link, replay }: ReceiverView): StateLook {
  if (replay?.playing === true) return { text: 'Replaying', icon: CirclePlay, tone: 'text-accent' };
  if (replay !== null) return { text: 'Paused', icon: CirclePause, tone: 'text-accent' };
  return link.state === 'connected' && link.problem !== null
    ? { text: 'Link problem', icon: TriangleAlert, tone: 'text-warning' }
    : LINK_STATES[link.state];
}
