import { extname } from 'node:path';
import { InputError } from '../../shared/base/errors';

/**
 * The format that an output's name asks for; undefined if it asks for none. A name such as
 * `report.pdf` is refused, since the file would not be what it claims.
 */
export function formatOfName<Format>(
  output: string | undefined,
  byExtension: ReadonlyMap<string, Format>,
): Format | undefined {
  const extension = extname(output ?? '')
    .slice(1)
    .toLowerCase();
  if (extension === '' || extension === 'txt' || byExtension.has(extension)) {
    return byExtension.get(extension);
  }
  const formats = [...byExtension.values()].join(', ');
  throw new InputError(`".${extension}" does not tell the format. Give --format: ${formats}.`);
}
