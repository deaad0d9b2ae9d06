import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { COMMANDS } from '../../../shared/protocol/catalogue';
import { valuesOf } from '../../shared/protocol/arbitraries';
import { connected } from './rig';

// A receiver that is silenced, or sleeps for long, cannot be found by listening.
const KEEP_TALKING = {
  129: { ggaPeriodS: 1, ggaChecksum: 1 },
  151: { pushToFix: 0, dutyCyclePercent: 20, onTimeS: 0.2 },
  166: { periodS: 1 },
  PSRF103: { periodS: 1, checksumEnabled: 1 },
};

const anyCommand = fc.oneof(
  ...COMMANDS.map((command) =>
    valuesOf(command).map((values) => command.encode({ ...values, ...KEEP_TALKING[command.id] })),
  ),
);

test('after any commands, the link and the simulator agree on the port', async () => {
  const commandList = fc.array(anyCommand, { minLength: 5, maxLength: 15 });
  const property = fc.asyncProperty(
    fc.constantFrom('nmea', 'osp'),
    commandList,
    async (protocol, commands) => {
      const { receiver, transport, send, wait } = await connected(`protocol=${protocol}`);
      for (const bytes of commands) await send(bytes);
      await wait(40);
      const { state, protocol: heard, baud } = receiver.status;
      expect(['connected', 'asleep', 'hibernating']).toContain(state);
      expect({ protocol: heard, baud }).toEqual(transport.l50.port);
    },
  );
  await fc.assert(property, { numRuns: 30 });
});
