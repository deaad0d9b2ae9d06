import type { Command } from 'commander';
import { InputError } from '../../../shared/base/errors';
import { EXIT, interruption, tell } from '../exit';
import { acceptChecksumsOption, databaseOption, examples } from '../options';
import { expandWildcards } from '../windows-shells';
import { withProgress } from '../progress';

/** A file that is refused does not stop the others. A storage failure does. */
async function importFiles(
  paths: readonly string[],
  { acceptChecksums }: { acceptChecksums?: string[] },
  command: Command,
): Promise<void> {
  const { importFile } = await import('../../../main/store/import');
  const { openStore } = await import('../../../main/store/store');
  const { describeSummary } = await import('../../../shared/epoch/summary');
  const store = openStore(databaseOption(command));
  const signal = interruption();
  try {
    await store.tidied;
    for (const path of paths.flatMap((each) => expandWildcards(each))) {
      try {
        const { sessionIds, summary } = await withProgress('Importing', (onProgress) =>
          importFile(store, path, { signal, onProgress, acceptChecksums }),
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

export function addImport(program: Command): void {
  program
    .command('import')
    .description('Store logs as sessions, or open saved .firstfix files. Prints the new ids.')
    .argument('<file...>', 'a log of any kind that FirstFix reads, a saved session, or -')
    .addOption(acceptChecksumsOption())
    .addHelpText('after', examples('firstfix import monday.nmea tuesday.gp2 bench.firstfix'))
    .action(importFiles);
}
