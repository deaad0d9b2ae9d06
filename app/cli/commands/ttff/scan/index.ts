import type { Command } from 'commander';
import { acceptChecksumsOption, databaseOption, examples, sessionName } from '../../../options';
import { addFixOptions } from '../flags';
import type { ScanOptions } from './scan';

export function addScan(ttff: Command): void {
  const scan = ttff
    .command('scan')
    .description('Measure the starts in an existing log.')
    .argument('[input]', 'a log, or - for standard input')
    .option('--session <id>', 'a stored session’s id or "latest", in place of a log', sessionName)
    .addOption(acceptChecksumsOption())
    .option('--json', 'print JSON');
  addFixOptions(scan)
    .addHelpText('after', examples('firstfix ttff scan overnight.gp2'))
    .action(async (input: string | undefined, options: ScanOptions) =>
      (await import('./scan')).scan(input, options, databaseOption(ttff)),
    );
}
