import { Option, type Command } from 'commander';
import type { SweepStore } from '../../../../main/ttff/sweep/sweep-store';
import { formatLocalTime, UNKNOWN } from '../../../../shared/base/format';
import type { SweepFormat } from '../../../../shared/ipc/bench-contract';
import { print, tell } from '../../exit';
import { databaseOption, examples, wholeNumberFrom } from '../../options';
import { formatOfName } from '../../output-format';
import { alignColumns } from '../../table';

const ID_HELP = 'an id from `sweeps`, or "latest"';

type SweepName = number | 'latest';

const sweepName = (text: string): SweepName =>
  text.toLowerCase() === 'latest' ? 'latest' : wholeNumberFrom(1, 2 ** 31)(text);

async function withSweeps(
  command: Command,
  work: (sweeps: SweepStore, path: string) => Promise<void>,
): Promise<void> {
  const { SweepStore } = await import('../../../../main/ttff/sweep/sweep-store');
  const { withLibrary } = await import('../ttff/library');
  await withLibrary(databaseOption(command), ({ store }) =>
    work(new SweepStore(store), store.path),
  );
}

async function list(command: Command, json: boolean): Promise<void> {
  const { SweepStore } = await import('../../../../main/ttff/sweep/sweep-store');
  const { sweepJson } = await import('../../../../shared/ttff/sweep/json');
  const { resultOf } = await import('../../../../shared/ttff/sweep/result');
  const { withLibrary } = await import('../ttff/library');
  await withLibrary(databaseOption(command), (library) => {
    const sweeps = library.hasDatabase
      ? new SweepStore(library.store).list(({ message }) => tell(message))
      : [];
    const rows = sweeps.map((sweep) => {
      const { id, startedAt, plan, state, source, simulated } = sweep;
      const { lastPass, firstFail } = resultOf(sweep);
      const ends = [lastPass, firstFail].map((level) =>
        level ? `${level.attenuationDb} dB` : UNKNOWN,
      );
      return [
        String(id),
        formatLocalTime(startedAt),
        plan.test,
        state,
        ...ends,
        `${source}${simulated ? ' (simulated)' : ''}`,
        plan.name,
      ];
    });
    const head = ['ID', 'STARTED', 'TEST', 'STATE', 'LAST PASS', 'FIRST FAIL', 'SOURCE', 'NAME'];
    if (json) print(JSON.stringify(sweeps.map(sweepJson)));
    else if (rows.length > 0) print(alignColumns([head, ...rows], [0, 4, 5]));
    else tell(`No sweeps in ${library.databasePath}. Run one with \`firstfix sensitivity\`.`);
  });
}

export function addSweeps(program: Command): void {
  const sweeps = program
    .command('sweeps')
    .description('List, report and delete the stored sensitivity sweeps.')
    .addHelpText(
      'after',
      examples('firstfix sweeps', 'firstfix sweeps report latest -o sweep.html'),
    );
  sweeps
    .command('list', { isDefault: true })
    .description('List the sweeps, newest first.')
    .option('--json', 'print JSON')
    .addHelpText('after', examples('firstfix sweeps --json'))
    .action(({ json = false }: { json?: boolean }) => list(sweeps, json));
  sweeps
    .command('report')
    .description('Write a sweep’s report; without --format, by the output’s extension, or as text.')
    .argument('<sweep>', ID_HELP, sweepName)
    .addOption(new Option('--format <format>', 'of the report').choices(['html', 'json']))
    .option('-o, --output <file>', 'default: standard output')
    .addHelpText('after', examples('firstfix sweeps report 1 -o sweep.html'))
    .action((name: SweepName, { format, output }: { format?: SweepFormat; output?: string }) =>
      withSweeps(sweeps, async (stored, path) => {
        const { writeOutput } = await import('../../../../main/system/output-file');
        const { FORMAT_OF_EXTENSION, sweepText } = await import('./output');
        const text = await sweepText(
          stored.get(name),
          format ?? formatOfName(output, FORMAT_OF_EXTENSION),
        );
        if (output === undefined && format !== 'html') print(text.trimEnd());
        else await writeOutput(output ?? null, [path], (write) => write(text));
      }),
    );
  sweeps
    .command('delete')
    .description('Delete a sweep. Its raw log stays, as a session.')
    .argument('<sweep>', ID_HELP, sweepName)
    .addHelpText('after', examples('firstfix sweeps delete 1'))
    .action((name: SweepName) => withSweeps(sweeps, (stored) => stored.delete(name)));
}
