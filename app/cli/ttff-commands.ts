import { Option, type Command } from 'commander';
import type { ReportFormat } from '../../shared/ipc/ttff-contract';
import type { BenchOptions, RunFlags } from './commands/ttff/run';
import type { ScanOptions } from './commands/ttff/scan';
import { baudRate, databaseOption, examples, numberFrom, wholeNumberFrom } from './options';

const DAY_S = 86_400;
const seconds = numberFrom(0, DAY_S);
const ID_HELP = 'an id from `ttff list`, "latest" or "baseline"';
const CAMPAIGN_HELP = `${ID_HELP}, or an exported JSON file`;
const FORMATS: readonly ReportFormat[] = ['html', 'csv', 'json', 'junit', 'kml'];

const loadStored = (): Promise<typeof import('./commands/ttff/stored')> =>
  import('./commands/ttff/stored');

function addFixOptions(command: Command): Command {
  return command
    .optionsGroup('What counts as a fix:')
    .addOption(
      new Option('--fix-type <type>', 'the least kind of fix (default: 3d)').choices(['2d', '3d']),
    )
    .option('--min-satellites <n>', 'satellites used in the fix', wholeNumberFrom(1, 64))
    .option('--max-hdop <n>', 'the highest HDOP', numberFrom(0.1, 100))
    .option('--validated', 'the receiver’s stricter, validated fix (OSP)')
    .option('--reference <lat,lon,alt>', 'the antenna, in degrees and metres above sea level')
    .option('--max-error <metres>', 'from the reference (default: 100)', numberFrom(0.1, 1e7));
}

function addPlanOptions(command: Command): Command {
  command
    .optionsGroup('The plan:')
    .option('--start <kind>', 'hot, warm, cold or factory; or several, as hot,cold')
    .option('--trials <n>', 'for each kind of start', wholeNumberFrom(1, 100_000))
    .option('--plan <file>', 'these settings as JSON; flags override it')
    .addOption(
      new Option('--preset <name>', 'quick, regression, ion-101 or 3gpp-limits').conflicts('plan'),
    )
    .option(
      '--timeout <seconds>',
      'for each trial (default: 120; factory 300)',
      numberFrom(0.1, DAY_S),
    )
    .option('--delay <min..max>', 'random seconds before each reset (default: 0..30)')
    .option('--settle <seconds>', 'with a fix, before hot and warm starts (default: 30)', seconds)
    .option('--seed <n>', 'of the random delays', wholeNumberFrom(0, 2 ** 31 - 1))
    .addOption(new Option('--protocol <name>', 'switch to it first').choices(['nmea', 'osp']))
    .addOption(
      new Option(
        '--cgee <state>',
        'predicted ephemeris: set over OSP, only recorded over NMEA',
      ).choices(['on', 'off']),
    )
    .option('--aiding', 'give warm starts the reference position and this computer’s time')
    .option('--name <text>', 'of the campaign')
    .option('--notes <text>', 'kept with it')
    .option('--firmware <text>', 'the version under test (default: as the receiver reports it)');
  return addFixOptions(command)
    .option('--average-reference <seconds>', 'average the reference first', numberFrom(1, DAY_S))
    .optionsGroup('Limits (exit code 1 if missed):')
    .option('--max-p95 <seconds>', 'the 95th percentile', seconds)
    .option('--max-mean <seconds>', 'the mean', seconds)
    .option('--min-success <fraction>', 'the share of trials that fix in time', numberFrom(0, 1));
}

function addBenchOptions(command: Command): Command {
  return command
    .optionsGroup('The bench:')
    .option('--baud <n>', 'of a serial port (default: detected)', baudRate)
    .option('--before-trial <command>', 'a shell command to run before each trial')
    .option('--fast', 'run a simulator on the virtual clock')
    .option('--json', 'print one JSON object for each receiver');
}

function addRunning(ttff: Command): void {
  const load = (): Promise<typeof import('./commands/ttff/run')> => import('./commands/ttff/run');
  addBenchOptions(addPlanOptions(ttff.command('run')))
    .description('Run a campaign of starts. Several receivers run it in step.')
    .argument('<source...>', 'a serial port, tcp://HOST:PORT or sim:')
    .addHelpText(
      'after',
      examples(
        'firstfix ttff run /dev/ttyUSB0 --start cold --trials 60 --max-p95 45',
        'firstfix ttff run sim: --fast --start hot,cold --trials 20 --json',
      ),
    )
    .action(async (sources: string[], flags: RunFlags) =>
      (await load()).run(sources, flags, databaseOption(ttff)),
    );

  addBenchOptions(ttff.command('resume'))
    .description('Go on with a campaign that was stopped or interrupted.')
    .argument('<id...>', `${ID_HELP}; several go on in step`)
    .option('--source <source>', 'where the receiver is now (default: where it was)')
    .addHelpText('after', examples('firstfix ttff resume 3'))
    .action(async (ids: string[], options: BenchOptions & { source?: string }) =>
      (await load()).resume(ids, options, databaseOption(ttff)),
    );

  addPlanOptions(ttff.command('plan').option('-o, --output <file>', 'default: standard output'))
    .description('Write a plan file for `ttff run --plan`, with every default filled in.')
    .addHelpText(
      'after',
      examples('firstfix ttff plan --preset regression --max-p95 45 -o plan.json'),
    )
    .action(async ({ output, ...flags }: { output?: string }) =>
      (await import('./commands/ttff/plan')).savePlan(flags, output ?? null, databaseOption(ttff)),
    );
}

function addResults(ttff: Command): void {
  ttff
    .command('list')
    .description('List the stored campaigns, newest first.')
    .option('--json', 'print JSON, without the trials')
    .addHelpText('after', examples('firstfix ttff list'))
    .action(async ({ json }: { json?: true }) =>
      (await loadStored()).list(json === true, databaseOption(ttff)),
    );

  ttff
    .command('report')
    .description(
      'Write a campaign’s report; without --format, by the output’s extension, or as text.',
    )
    .argument('<campaign>', CAMPAIGN_HELP)
    .addOption(new Option('--format <format>', 'kml holds the first fixes').choices(FORMATS))
    .option('--baseline <campaign>', 'add the comparison with this campaign')
    .option('-o, --output <file>', 'default: standard output')
    .addHelpText(
      'after',
      examples('firstfix ttff report 2 --baseline 1 --format html -o report.html'),
    )
    .action(
      async (
        name: string,
        options: { format?: ReportFormat; baseline?: string; output?: string },
      ) => (await loadStored()).report(name, options, databaseOption(ttff)),
    );

  ttff
    .command('compare')
    .description('Judge a candidate. Exits with 0 for no regression, 1 for one, 4 if inconclusive.')
    .argument('<baseline>', CAMPAIGN_HELP)
    .argument('<candidate>', 'likewise')
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      examples('firstfix ttff compare 1 2', 'firstfix ttff compare released.json latest --json'),
    )
    .action(async (baseline: string, candidate: string, { json }: { json?: true }) =>
      (await loadStored()).compare(baseline, candidate, json === true, databaseOption(ttff)),
    );
}

function addHousekeeping(ttff: Command): void {
  ttff
    .command('pin')
    .description('Pin a campaign as the baseline, which "baseline" then names.')
    .argument('<id>', 'an id from `ttff list`, "latest", or "none" to unpin')
    .addHelpText('after', examples('firstfix ttff pin 1'))
    .action(async (id: string) => (await loadStored()).pin(id, databaseOption(ttff)));

  ttff
    .command('delete')
    .description('Delete a campaign for good. Its raw log stays, as a session.')
    .argument('<id>', ID_HELP)
    .addHelpText('after', examples('firstfix ttff delete 3'))
    .action(async (id: string) => (await loadStored()).remove(id, databaseOption(ttff)));
}

function addScan(ttff: Command): void {
  const scan = ttff
    .command('scan')
    .description('Measure the starts in an existing log.')
    .argument('[input]', 'a log, or - for standard input')
    .option(
      '--session <id>',
      'a stored session in place of a log',
      wholeNumberFrom(1, Number.MAX_SAFE_INTEGER),
    )
    .option('--json', 'print JSON');
  addFixOptions(scan)
    .addHelpText('after', examples('firstfix ttff scan overnight.gp2'))
    .action(async (input: string | undefined, options: ScanOptions) =>
      (await import('./commands/ttff/scan')).scan(input, options, databaseOption(ttff)),
    );
}

export function addTtffCommands(program: Command): void {
  const ttff = program
    .command('ttff')
    .description('Measure time to first fix, and compare campaigns.')
    .addHelpText(
      'after',
      examples(
        'firstfix ttff run sim: --fast --start cold --trials 60',
        'firstfix ttff compare 1 2',
      ),
    );
  addRunning(ttff);
  addResults(ttff);
  addHousekeeping(ttff);
  addScan(ttff);
}
