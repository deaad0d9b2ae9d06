import { expect, test } from 'vitest';
import { protocolReference } from './protocol-reference';

test('docs/protocol.md is what `npm run docs:protocol` writes', async () => {
  await expect(protocolReference()).toMatchFileSnapshot('../../docs/protocol.md');
});
