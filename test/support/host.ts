import type { Transport } from '../../main/sources/transport';
import type { Clock } from '../../main/system/clock';

/**
 * A computer that can be stopped or suspended while the world goes on. Give the receiver the
 * world's clock, and the code under test this one and `host.plug(transport)`.
 */
export class Host implements Clock {
  /** When each pause began and ended, on the world's clock. */
  readonly pauses: { fromMs: number; untilMs: number }[] = [];
  private pause = null;
  private sleptMs = 0;

  constructor(private readonly world: Clock) {}

  monotonicMs() {
    const nowMs = this.pause?.isAsleep ? this.pause.fromMs : this.world.monotonicMs();
    return nowMs - this.sleptMs;
  }

  unixMs() {
    return this.world.unixMs();
  }

  during(work) {
    return this.world.during(work);
  }

  after(delayMs: number, action: () => void) {
    const dueMs = this.monotonicMs() + delayMs;
    let isCancelled = false;
    const fire = () => {
      if (isCancelled) return;
      if (this.pause !== null) return void this.pause.timers.push(fire);
      const leftMs = dueMs - this.monotonicMs();
      if (leftMs > 1e-6) cancel = this.world.after(leftMs, fire);
      else action();
    };
    let cancel = this.world.after(delayMs, fire);
    return () => {
      isCancelled = true;
      cancel();
    };
  }

  /** As SIGSTOP: timers and bytes come late, and both clocks run on. */
  stop(durationMs: number, { bytesFirst = false } = {}) {
    this.pauseFor(durationMs, { isAsleep: false, keepsBytes: true, bytesFirst });
  }

  /** As a closed lid: the monotonic clock stands still, and the wall clock runs on. */
  suspend(durationMs: number, { keepsBytes = false, bytesFirst = false } = {}) {
    this.pauseFor(durationMs, { isAsleep: true, keepsBytes, bytesFirst });
  }

  /** The transport as this computer sees it. */
  plug(transport: Transport): Transport {
    const whenAwake = (event) => (this.pause === null ? event() : this.pause.events.push(event));
    const awake = () => new Promise<void>(whenAwake);
    return {
      kind: transport.kind,
      name: transport.name,
      can: transport.can,
      open: (listener, baud) =>
        transport.open(
          {
            onBytes: (bytes) => {
              if (this.pause?.keepsBytes !== false) whenAwake(() => listener.onBytes(bytes));
            },
            onLost: (cause) => whenAwake(() => listener.onLost(cause)),
            onEnd: (problem) => whenAwake(() => listener.onEnd(problem)),
          },
          baud,
        ),
      write: (bytes) => transport.write(bytes).finally(awake),
      setBaud: transport.setBaud?.bind(transport),
      setLines: transport.setLines?.bind(transport),
      close: () => transport.close(),
    };
  }

  private pauseFor(durationMs: number, manner) {
    if (this.pause !== null) return;
    const fromMs = this.world.monotonicMs();
    const [timers, events] = [[], []];
    this.pause = { ...manner, fromMs, timers, events };
    this.pauses.push({ fromMs, untilMs: fromMs + durationMs });
    this.world.after(durationMs, () => {
      this.pause = null;
      if (manner.isAsleep) this.sleptMs += durationMs;
      const held = manner.bytesFirst ? [...events, ...timers] : [...timers, ...events];
      for (const each of held) each();
    });
  }
}
