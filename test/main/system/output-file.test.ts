import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { writeOutput } from '../../../main/system/output-file';
import { scratchFolder } from '../../support/cli';

vi.mock('node:fs', { spy: true });
vi.mock('node:fs/promises', { spy: true });

describe('on Windows, an output', () => {
  function olderFile() {
    const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
    onTestFinished(() => platform.mockRestore());
    const path = join(scratchFolder(), 'track.csv');
    writeFileSync(path, 'older');
    return path;
  }
  const writeNewer = (path, inputs = []) => writeOutput(path, inputs, (write) => write('newer'));

  it('gets its name once the virus scanner has let go', async () => {
    const path = olderFile();
    vi.mocked(rename).mockRejectedValueOnce(Object.assign(new Error('held'), { code: 'EPERM' }));
    await writeNewer(path);
    expect(readFileSync(path, 'utf8')).toBe('newer');
  });

  it('is refused for its name, if Windows allows no such name', async () => {
    const path = join(olderFile(), '../absent/why?.csv');
    await expect(writeNewer(path)).rejects.toThrow('Windows allows none of');
  });

  it('is not taken for an input whose 64-bit file number rounds to its own', async () => {
    const path = olderFile();
    const output = Object.assign(statSync(path), { ino: 2 ** 60 });
    vi.mocked(statSync).mockReturnValueOnce(output).mockReturnValueOnce(output);
    await expect(writeNewer(path, [{ ...output }])).rejects.toThrow('the input itself');
    await writeNewer(path, [{ ...output, birthtimeMs: output.birthtimeMs - 1 }]);
    expect(readFileSync(path, 'utf8')).toBe('newer');
  });
});
