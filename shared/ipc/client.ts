import type { Unsubscribe } from '../base/emitter';
import type { Calls, Topics } from './contract';
import type { ArgsOf, Batch, ItemOf, ResultOf } from './define';
import type { ToMain, ToWindow } from './wire';

interface Subscriber {
  request: ToMain;
  onBatch(batch: Batch<unknown>): void;
  onError(message: string): void;
}

interface PendingCall {
  resolve(value: unknown): void;
  reject(error: Error): void;
}

/** A window's end of the contract. Main is trusted to answer in the contract's types. */
export class Client {
  private lastId = 0;
  private readonly pending = new Map<number, PendingCall>();
  private readonly subscribers = new Map<number, Subscriber>();

  constructor(private readonly sendJson: (json: string) => void) {}

  call<Name extends keyof Calls>(
    name: Name,
    args: ArgsOf<Calls[Name]>,
  ): Promise<ResultOf<Calls[Name]>> {
    return new Promise((resolve, reject) => {
      const id = ++this.lastId;
      this.pending.set(id, { resolve, reject });
      this.send({ type: 'call', id, name, args });
    });
  }

  subscribe<Name extends keyof Topics>(
    name: Name,
    args: ArgsOf<Topics[Name]>,
    onBatch: (batch: Batch<ItemOf<Topics[Name]>>) => void,
    onError: (message: string) => void = () => undefined,
  ): Unsubscribe {
    const id = ++this.lastId;
    const request: ToMain = { type: 'subscribe', id, name, args };
    this.subscribers.set(id, { request, onBatch, onError });
    this.send(request);
    return () => {
      if (this.subscribers.delete(id)) this.send({ type: 'unsubscribe', id });
    };
  }

  receive(json: string): void {
    // eslint-disable-next-line @typescript-eslint/no-unsafe-assignment -- written by our own main
    const message: ToWindow = JSON.parse(json);
    const { id } = message;
    if (message.type === 'batch') {
      try {
        this.subscribers.get(id)?.onBatch(message.batch);
      } finally {
        this.send({ type: 'taken', id });
      }
    } else if (message.type === 'result') {
      this.pending.get(id)?.resolve(message.value);
    } else {
      this.pending.get(id)?.reject(new Error(message.message));
      this.subscribers.get(id)?.onError(message.message);
      this.subscribers.delete(id);
    }
    this.pending.delete(id);
  }

  /** The connection is gone, so no answer will come. */
  failPendingCalls(message: string): void {
    for (const call of this.pending.values()) call.reject(new Error(message));
    this.pending.clear();
  }

  /** A new connection knows nothing of the old one's subscriptions. */
  subscribeAgain(): void {
    for (const { request } of this.subscribers.values()) this.send(request);
  }

  private send(message: ToMain): void {
    this.sendJson(JSON.stringify(message));
  }
}
