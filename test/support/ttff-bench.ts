import { onTestFinished } from 'vitest';
import { connect } from '../../main/receiver/connection';
import { Receiver } from '../../main/receiver/receiver';
import { openStore } from '../../main/store/store';
import { startCampaigns } from '../../main/ttff/start-campaigns';
import { CampaignStore } from '../../main/ttff/campaign-store';
import { VirtualClock } from '../../main/system/virtual-clock';
import { resumeCampaigns } from '../../main/ttff/resume-campaigns';
import { checkedPlan, withSettings } from '../../shared/ttff/plan-file';
import { ScriptedReceiver, type Script } from './scripted-receiver';

/** Campaigns on the virtual clock, stored in memory. Plans are given as the command's flags. */
export function virtualBench() {
  const clock = new VirtualClock(Date.UTC(2026, 0, 1));
  const store = openStore(':memory:');
  onTestFinished(() => store.close());
  const campaigns = new CampaignStore(store);
  const options = { campaigns, clock, signal: new AbortController().signal };

  async function scripted(script: Script) {
    const cable = { listener: null, isPlugged: true, isLosing: () => false };
    const device = new ScriptedReceiver(script, {
      nowMs: () => clock.monotonicMs(),
      after: (delayMs, action) => clock.after(delayMs, action),
      emit: (bytes) => (cable.isLosing() ? undefined : cable.listener?.onBytes(bytes)),
    });
    const transport = {
      kind: 'tcp' as const,
      name: 'scripted',
      can: { write: true, changeBaud: false, controlLines: false },
      async open(listener) {
        if (!cable.isPlugged) throw new Error('Unplugged.');
        cable.listener = listener;
      },
      write: async (bytes) => device.receive(bytes),
      close: async () => void (cable.listener = null),
    };
    const receiver = new Receiver(transport, clock, undefined, 'sirf');
    await receiver.open();
    const unplug = (forMs: number) => {
      const { listener } = cable;
      Object.assign(cable, { listener: null, isPlugged: false });
      clock.after(forMs, () => (cable.isPlugged = true));
      listener.onLost('The cable was pulled.');
    };
    const close = () => receiver.close();
    return {
      receiver,
      recording: null,
      simulated: false,
      startedAtMs: 0,
      close,
      device,
      cable,
      unplug,
    };
  }

  const start = (connections, flags, extra = {}) => {
    const defaults = { start: 'cold', trials: 1, delay: '0.3', settle: 0, seed: 1 };
    const plan = checkedPlan(withSettings({}, { ...defaults, ...flags }));
    return clock.runUntil(startCampaigns(connections, plan, { ...options, ...extra }));
  };
  const finish = async (run) => clock.runUntil((await run).finished);

  return {
    clock,
    store,
    campaigns,
    scripted,
    simulated: (source: string) => clock.runUntil(connect(source, { clock, store })),
    start,
    finish,
    /** Further connections take the campaigns that follow `id`. */
    resume(id: number, ...connections) {
      const pairs = connections.map((connection, n) => ({
        campaign: campaigns.get(id + n),
        connection,
      }));
      return clock.runUntil(resumeCampaigns(pairs, options));
    },
  };
}
