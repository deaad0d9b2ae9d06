import { expect, it } from 'vitest';
import { History } from '../../../main/ipc/history';
import { Subscription } from '../../../main/ipc/subscription';
import { startWorkbench } from '../../support/workbench';

it('refuses what is not in the contract, and names the field', async () => {
  const { client, attachment, logged } = startWorkbench();
  await expect(client.call('receiver/close', { receiverId: '1' })).rejects.toThrow(/^receiverId: /);
  await expect(client.call('constructor', {})).rejects.toThrow('There is no "constructor".');
  attachment.receive('{"type":');
  expect(logged.at(-1)).toMatch(/not in the contract/);
  expect(await client.call('app/info', {})).toMatchObject({ databaseProblem: null });
});

it('ends a subscription to a receiver that is not open with an error', async () => {
  const seen = startWorkbench().follow('receiver/epochs', { receiverId: 9 });
  await expect.poll(() => seen.error).toMatch(/no longer open/);
});

it('sends a slow window nothing more until it is ready, and then says what it missed', async () => {
  const history = new History<number>(250);
  const batches = [];
  const subscription = new Subscription(
    1,
    history.feed(0),
    (json) => batches.push(JSON.parse(json).batch),
    expect.fail,
  );
  history.push(0);
  await expect.poll(() => batches).toEqual([{ reset: true, droppedCount: 0, items: [0] }]);
  for (let item = 1; item <= 1000; item++) history.push(item);
  await new Promise((resolve) => setTimeout(resolve, 20));
  expect(batches).toHaveLength(1);

  subscription.taken();
  await expect.poll(() => batches).toHaveLength(2);
  const items = Array.from({ length: 250 }, (_, index) => 751 + index);
  expect(batches[1]).toEqual({ reset: false, droppedCount: 750, items });
  subscription.close();
});
