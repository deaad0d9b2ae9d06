import { importFile } from '../../../main/store/import';
import { openStore } from '../../../main/store/store';
import { describeSummary } from '../../../shared/epoch/summary';
import { InputError } from '../../../shared/base/errors';
import { EXIT, interruption, tell } from '../exit';
import { withProgress } from '../progress';

/** A file that is refused does not stop the others. A storage failure does. */
export async function importFiles(paths: readonly string[], databasePath?: string): Promise<void> {
  const store = openStore(databasePath);
  const signal = interruption();
  try {
    await store.tidied;
    for (const path of paths) {
      try {
        const { sessionIds, summary } = await withProgress('Importing', (onProgress) =>
          importFile(store, path, { signal, onProgress }),
        );
        const stored = `Stored ${path} as session${sessionIds.length > 1 ? 's' : ''} ${sessionIds.join(', ')}.`;
        tell(summary === null ? stored : `${stored} ${describeSummary(summary)}`);
        process.stdout.write(`${sessionIds.join('\n')}\n`);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        tell(`firstfix: ${error.message}`);
        process.exitCode = EXIT.badInput;
      }
    }
  } finally {
    store.close();
  }
}
