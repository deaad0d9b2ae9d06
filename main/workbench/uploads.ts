import { appendFile, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { InputError } from '../../shared/base/errors';

/** Files dropped on a browser page, which can give their bytes but not their path. */
export class Uploads {
  private readonly paths: string[] = [];

  async append(
    name: string,
    uploadId: number | null,
    base64: string,
  ): Promise<{ uploadId: number; path: string }> {
    if (uploadId === null) {
      const folder = await mkdtemp(join(tmpdir(), 'firstfix-upload-'));
      const safeName = name.replace(/[^\p{L}\p{N} ()+._-]|^\.+$|^$/gu, '_');
      return this.append(name, this.paths.push(join(folder, safeName)) - 1, base64);
    }
    const path = this.paths[uploadId];
    if (path === undefined) throw new InputError(`There is no upload ${uploadId}.`);
    await appendFile(path, Buffer.from(base64, 'base64'));
    return { uploadId, path };
  }

  async removeAll(): Promise<void> {
    await Promise.all(
      this.paths.map((path) => rm(dirname(path), { recursive: true, force: true })),
    );
  }
}
