import { Option, type Command } from 'commander';
import { ATTENUATOR_FORMS, POWER_FORMS } from '../../../../main/bench/spec';
import {
  baudRate,
  FAMILY_HELP,
  familyNames,
  fraction,
  metresFrom,
  names,
  numberFrom,
  secondsFrom,
  wholeNumberFrom,
} from '../../options';

const DAY_S = 86_400;
const seconds = secondsFrom(0, DAY_S);
export const ID_HELP = 'an id from `ttff list`, "latest" or "baseline"';
export const CAMPAIGN_HELP = `${ID_HELP}, or an exported JSON file`;

export function addFixOptions(command: Command): Command {
  return command
    .optionsGroup('What counts as a fix:')
    .addOption(
      new Option('--fix-type <type>', 'the least kind of fix (default: 3d)').choices(['2d', '3d']),
    )
    .option('--min-satellites <n>', 'satellites used in the fix', wholeNumberFrom(1, 64))
    .option('--max-hdop <n>', 'the highest HDOP', numberFrom(0.1, 100))
    .option('--validated', 'the receiver’s stricter, validated fix (OSP)')
    .option('--reference <lat,lon,alt>', 'the antenna, in degrees and metres above sea level')
    .option('--max-error <metres>', 'from the reference (default: 100)', metresFrom(0.1, 1e7));
}

export function addPlanOptions(command: Command): Command {
  command
    .optionsGroup('The plan (a time may have a unit, as in 45s, 3m or 8h):')
    .option(
      '--start <kind>',
      'hot, warm, cold, factory, power or reacquire; or several, as hot,cold',
      names,
    )
    .option('--trials <n>', 'for each kind of start', wholeNumberFrom(1, 100_000))
    .option(
      '--until-verdict',
      'run a baseline and a candidate in step, and stop at the verdict; --trials is then the most (default: 120 cold starts)',
    )
    .option('--plan <file>', 'these settings as JSON; flags override it')
    .addOption(
      new Option(
        '--preset <name>',
        'quick, regression, ion-101, 3gpp-limits, ecall-cold, ecall-cold-weak or ecall-reacquire',
      ).conflicts('plan'),
    )
    .option(
      '--timeout <seconds>',
      'for each trial (default: 120; factory 300)',
      secondsFrom(0.1, DAY_S),
    )
    .option('--delay <min..max>', 'random seconds before each reset (default: 0..30)')
    .option(
      '--settle <seconds>',
      'with a fix, before each start but a cold one (default: 30)',
      seconds,
    )
    .option(
      '--off <seconds>',
      'without power, before a power start (default: 10)',
      secondsFrom(0.5, DAY_S),
    )
    .option(
      '--block <seconds>',
      'without signal, before a reacquisition (default: 60)',
      secondsFrom(1, DAY_S),
    )
    .option(
      '--block-attenuation <db>',
      'that blocks the signal (default: the attenuator’s maximum)',
    )
    .option('--attenuation <db>', 'for the whole campaign')
    .option('--seed <n>', 'of the random delays', wholeNumberFrom(0, 2 ** 31 - 1))
    .addOption(new Option('--protocol <name>', 'switch to it first').choices(['nmea', 'osp']))
    .addOption(
      new Option(
        '--cgee <state>',
        'orbit prediction: set where the receiver has a command for it, and else only recorded',
      ).choices(['on', 'off']),
    )
    .option(
      '--restart <command>',
      'a sentence or hex that causes the start; for several kinds, repeat it as cold=COMMAND',
      (command: string, earlier: string[] | undefined) => [...(earlier ?? []), command],
    )
    .option('--aiding', 'give warm starts the reference position and this computer’s time')
    .option('--name <text>', 'of the campaign')
    .option('--notes <text>', 'kept with it')
    .option('--firmware <text>', 'the version under test (default: as the receiver reports it)');
  return addFixOptions(command)
    .option('--average-reference <seconds>', 'average the reference first', secondsFrom(1, DAY_S))
    .optionsGroup('Limits (exit code 1 if missed):')
    .option('--max-p95 <seconds>', 'the 95th percentile', seconds)
    .option('--max-mean <seconds>', 'the mean', seconds)
    .option(
      '--min-success <fraction>',
      'the share of trials that fix in time, as 0.95 or 95%',
      fraction,
    );
}

export function addBenchOptions(command: Command): Command {
  return command
    .optionsGroup('The bench:')
    .option('--baud <n>', 'of a serial port (default: detected)', baudRate)
    .option('--family <name>', `${FAMILY_HELP}; or one for each source, as sirf,ublox`, familyNames)
    .option('--power <switch>', POWER_FORMS)
    .option('--attenuator <instrument>', ATTENUATOR_FORMS)
    .addOption(
      new Option('--on-off <line>', 'the line that is wired to the ON_OFF pin').choices([
        'dtr',
        'rts',
      ]),
    )
    .option('--before-trial <command>', 'a shell command to run before each trial')
    .option('--fast', 'run a simulator on the virtual clock')
    .option('--json', 'print one JSON object for each receiver')
    .option('-o, --output <file>', 'write that JSON to a file');
}
