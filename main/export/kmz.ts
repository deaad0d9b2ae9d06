import { Zip, ZipDeflate } from 'fflate';
import type { Write } from '../system/output-file';

/** Fixed, so that the same log always gives the same file. */
const ENTRY_TIME = new Date(1980, 0, 6);

/** Packs all that `produce` writes as the `doc.kml` of a zip archive, as it comes. */
export async function writeAsKmz<Result>(
  write: Write,
  produce: (write: Write) => Promise<Result>,
): Promise<Result> {
  const packed: Uint8Array[] = [];
  const zip = new Zip((error, data) => {
    if (error !== null) throw error;
    packed.push(data);
  });
  const entry = new ZipDeflate('doc.kml', { level: 4 });
  entry.mtime = ENTRY_TIME;
  zip.add(entry);
  const writePacked = async (): Promise<void> => {
    for (const data of packed.splice(0)) await write(data);
  };

  const result = await produce((data) => {
    entry.push(Buffer.from(data));
    return writePacked();
  });
  entry.push(new Uint8Array(0), true);
  zip.end();
  await writePacked();
  return result;
}
