import * as v from 'valibot';
import { InputError, messageOf } from '../../shared/base/errors';
import { calls, topics, type Calls, type Topics } from '../../shared/ipc/contract';
import type { Call, CheckedArgsOf, ItemOf, ResultOf, Topic } from '../../shared/ipc/define';
import { toMain, type ToMain, type ToWindow } from '../../shared/ipc/wire';
import type { Feed } from './feed';
import { Subscription } from './subscription';

export type CallHandlers<Table extends Record<string, Call> = Calls> = {
  [Name in keyof Table]: (
    args: CheckedArgsOf<Table[Name]>,
  ) => ResultOf<Table[Name]> | Promise<ResultOf<Table[Name]>>;
};

export type TopicHandlers<Table extends Record<string, Topic> = Topics> = {
  [Name in keyof Table]: (args: CheckedArgsOf<Table[Name]>) => Feed<ItemOf<Table[Name]>>;
};

export interface Handlers {
  calls: CallHandlers;
  topics: TopicHandlers;
}

/** For calls that have nothing to return. */
export async function done(work: () => unknown): Promise<null> {
  await work();
  return null;
}

/** Any handler, once its schema has vouched for the arguments. */
type Handler<Result> = { handle(args: unknown): Result }['handle'];

function invoke<Result>(
  table: Readonly<Record<string, { schema: v.GenericSchema }>>,
  handlers: Readonly<Record<string, Handler<Result>>>,
  name: string,
  args: unknown,
): Result {
  const entry = Object.hasOwn(table, name) ? table[name] : undefined;
  const handler = handlers[name];
  if (entry === undefined || handler === undefined) throw new InputError(`There is no "${name}".`);
  const checked = v.safeParse(entry.schema, args);
  if (checked.success) return handler(checked.output);
  const [issue] = checked.issues;
  throw new InputError(`${v.getDotPath(issue) ?? name}: ${issue.message}`);
}

function parseEnvelope(json: string): ToMain | null {
  try {
    return v.parse(toMain, JSON.parse(json));
  } catch {
    return null;
  }
}

/** Main's end of the contract, for one window. Nothing that a window sends is trusted. */
export class Endpoint {
  private readonly subscriptions = new Map<number, Subscription>();
  private isDetached = false;

  constructor(
    private readonly handlers: Handlers,
    private readonly sendJson: (json: string) => void,
    private readonly log: (line: string) => void,
  ) {}

  receive(json: string): void {
    const message = parseEnvelope(json);
    if (message === null) this.log('A window sent a message that is not in the contract.');
    if (message === null || this.isDetached) return;
    const { id } = message;
    if (message.type === 'call') void this.answer(id, message.name, message.args);
    else if (message.type === 'subscribe') this.subscribe(id, message.name, message.args);
    else if (message.type === 'taken') this.subscriptions.get(id)?.taken();
    else this.unsubscribe(id);
  }

  detach(): void {
    this.isDetached = true;
    for (const id of this.subscriptions.keys()) this.unsubscribe(id);
  }

  private async answer(id: number, name: string, args: unknown): Promise<void> {
    try {
      this.send({
        type: 'result',
        id,
        value: await invoke<unknown>(calls, this.handlers.calls, name, args),
      });
    } catch (error) {
      this.fail(id, name, error);
    }
  }

  private subscribe(id: number, name: string, args: unknown): void {
    this.unsubscribe(id);
    const onError = (error: unknown): void => {
      this.unsubscribe(id);
      this.fail(id, name, error);
    };
    try {
      const feed = invoke<Feed<unknown>>(topics, this.handlers.topics, name, args);
      this.subscriptions.set(id, new Subscription(id, feed, this.sendJson, onError));
    } catch (error) {
      onError(error);
    }
  }

  private unsubscribe(id: number): void {
    this.subscriptions.get(id)?.close();
    this.subscriptions.delete(id);
  }

  private fail(id: number, name: string, error: unknown): void {
    this.log(`${name}: ${messageOf(error)}`);
    this.send({ type: 'error', id, message: messageOf(error) });
  }

  private send(message: ToWindow): void {
    if (!this.isDetached) this.sendJson(JSON.stringify(message));
  }
}
