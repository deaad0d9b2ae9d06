import { Option, type Command } from 'commander';
import {
  acceptChecksumsOption,
  examples,
  fraction,
  LOG_HELP,
  metresFrom,
  numberFrom,
  position,
  secondsFrom,
  sessionName,
} from '../../options';
import type { AccuracyFlags } from './run';

export function addAccuracy(program: Command): void {
  const metres = metresFrom(0, 1e7);
  program
    .command('accuracy')
    .description('Measure a log’s errors from a known position or from another receiver’s log.')
    .argument('[input]', `${LOG_HELP}, or the id of a stored session`)
    .option('--session <id>', 'a stored session, in place of the input', sessionName)
    .addOption(
      new Option(
        '--reference <lat,lon[,alt]>',
        'the antenna’s true position; ALT is above sea level',
      )
        .argParser(position)
        .conflicts(['against', 'againstSession']),
    )
    .option('--ellipsoid', 'ALT is above the WGS 84 ellipsoid')
    .addOption(
      new Option('--against <input>', 'a reference receiver’s log').conflicts('againstSession'),
    )
    .option('--against-session <id>', 'a reference receiver’s stored session', sessionName)
    .option('--from <time>', 'leave out what is earlier, in the input’s UTC (ISO 8601)')
    .option('--to <time>', 'leave out what is later')
    .addOption(acceptChecksumsOption())
    .option('--json', 'print JSON')
    .option(
      '-o, --output <file>',
      'also write an HTML report, each fix’s error as CSV, or the JSON',
    )
    .addOption(
      new Option('-f, --format <format>', 'default: by the output’s name, else html').choices([
        'html',
        'csv',
        'json',
      ]),
    )
    .optionsGroup('Limits (exit code 1 if one is missed):')
    .option('--max-p50 <metres>', 'horizontal error of 50% of the fixes (CEP)', metres)
    .option('--max-p95 <metres>', 'horizontal error of 95% of the fixes', metres)
    .option('--max-rms <metres>', 'horizontal RMS error', metres)
    .option('--max-error <metres>', 'largest horizontal error', metres)
    .option('--max-vertical-p95 <metres>', 'vertical error of 95% of the fixes', metres)
    .option('--max-bias <metres>', 'horizontal bias', metres)
    .option('--max-lag <seconds>', 'lag, early or late', secondsFrom(0, 20))
    .option('--max-cn0-loss <dB>', 'mean C/N0 below the reference’s', numberFrom(-60, 60))
    .option('--min-availability <share>', 'share of the time with a fix, such as 99%', fraction)
    .addHelpText(
      'after',
      `\nWith neither --reference nor --against, it gives precision: the scatter around the mean.\n${examples(
        'firstfix accuracy roof.nmea --reference 48.1173,11.5167,545.4 --max-p95 5',
        'firstfix accuracy board.nmea --against rtk.ubx -o report.html',
        'firstfix accuracy --session 4 --against-session 3 --from 12:00 --to 12:30 --json',
      )}`,
    )
    .action(async (input: string | undefined, flags: AccuracyFlags, command: Command) =>
      (await import('./run')).runAccuracy(input, flags, command),
    );
}
