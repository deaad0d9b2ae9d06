import type { Command } from 'commander';
import { parseAttenuatorSpec } from '../../../../main/bench/spec';
import { sourceKindOf } from '../../../../main/receiver/source';
import { writeOutput } from '../../../../main/system/output-file';
import { startSweep, type SweepRun } from '../../../../main/ttff/sweep/sweep-run';
import { SweepStore } from '../../../../main/ttff/sweep/sweep-store';
import { InputError } from '../../../../shared/base/errors';
import { formatTimeLeft } from '../../../../shared/ttff/format';
import { withSettings } from '../../../../shared/ttff/plan-file';
import { parseSweepPlan, roundedDb, type SweepPlan } from '../../../../shared/ttff/sweep/plan';
import { cn0DbHzOf, resultOf } from '../../../../shared/ttff/sweep/result';
import type { Sweep } from '../../../../shared/ttff/sweep/sweep';
import { fixesText, levelText, resultText, verdictText } from '../../../../shared/ttff/sweep/text';
import { EXIT, interruption, print, tell } from '../../exit';
import type { ReceiverFlags } from '../../options';
import { formatOfName } from '../../output-format';
import { withConnection } from '../../with-connection';
import { describeConclusion, FORMAT_OF_EXTENSION, sweepText } from './output';

export interface SensitivityFlags extends ReceiverFlags {
  test: SweepPlan['test'];
  from: number;
  to: number;
  step?: number;
  settle?: number;
  dwell?: number;
  trials?: number;
  timeout?: number;
  delay?: string;
  seed?: number;
  levelAtZero?: number;
  name?: string;
  limit?: number;
  limitDbm?: number;
  attenuator?: string;
  output?: string;
}

const EXIT_OF_LIMIT = { met: EXIT.done, missed: EXIT.limitMissed, inconclusive: EXIT.inconclusive };
const UNUSED_FLAGS = { tracking: ['trials', 'delay'], acquisition: ['settle', 'dwell'] } as const;

function limitDbOf({ limit, limitDbm, levelAtZero }: SensitivityFlags): number | undefined {
  if (limitDbm === undefined) return limit;
  if (levelAtZero === undefined) throw new InputError('--limit-dbm needs --level-at-zero.');
  return Math.max(0, roundedDb(levelAtZero - limitDbm));
}

function planOf(flags: SensitivityFlags): SweepPlan {
  const { test, name, trials, seed, delay } = flags;
  for (const flag of UNUSED_FLAGS[test]) {
    if (flags[flag] !== undefined) tell(`Warning: --${flag} has no effect with --test ${test}.`);
  }
  return parseSweepPlan({
    ...withSettings({}, { delay }),
    ...{ test, name, trials, seed },
    fromDb: flags.from,
    toDb: flags.to,
    stepDb: flags.step ?? 1,
    settleS: flags.settle,
    dwellS: flags.dwell,
    timeoutS: flags.timeout,
    levelAtZeroDbm: flags.levelAtZero,
    limitDb: limitDbOf(flags),
  });
}

function narrate(run: SweepRun, fast: boolean): void {
  const { id, plan, simulated } = run.sweep;
  const timeLeft = (): string =>
    fast ? '' : ` Time left if none fails: ${formatTimeLeft(run.progress?.remainingMs ?? 0)}.`;
  tell(
    `Sweep ${id}${simulated ? ' (simulated)' : ''}: ${run.progress?.levelCount ?? 0} levels.${timeLeft()}`,
  );
  run.onLevel.on((level) => {
    const cn0DbHz = cn0DbHzOf(level);
    const signal = cn0DbHz === null ? '' : `, ${cn0DbHz.toFixed(1)} dB-Hz`;
    const goesOn = level.passed === true && level.attenuationDb + plan.stepDb <= plan.toDb;
    tell(
      `${levelText(plan, level.attenuationDb)}: ${verdictText(level)}, ${fixesText(plan, level)} fixed${signal}.${goesOn ? timeLeft() : ''}`,
    );
  });
}

/** Tells what the printed result does not, and gives the exit code. */
function conclude(sweep: Sweep, storageProblem: string | null, json: boolean): number {
  const result = resultOf(sweep);
  if (json && sweep.state === 'complete') tell(describeConclusion(sweep));
  const failures = [
    sweep.state === 'complete' ? sweep.problem : resultText(sweep, result),
    storageProblem && `Sweep ${sweep.id} is not stored in full. ${storageProblem}`,
  ].filter((failure) => failure !== null);
  for (const failure of failures) tell(`firstfix: ${failure}`);
  return failures.length > 0 ? EXIT.benchFailure : EXIT_OF_LIMIT[result.limit ?? 'met'];
}

export async function run(
  source: string,
  flags: SensitivityFlags,
  command: Command,
): Promise<void> {
  const { output, fast = false, json = false } = flags;
  const plan = planOf(flags);
  const attenuator =
    flags.attenuator === undefined ? null : parseAttenuatorSpec(flags.attenuator, 'commandLine');
  if (attenuator === null && sourceKindOf(source) !== 'simulator')
    throw new InputError(`${source} needs --attenuator. Only sim: has its own.`);
  if (attenuator !== null && fast)
    throw new InputError('--fast works only with the simulator’s own attenuator.');
  const format = formatOfName(output, FORMAT_OF_EXTENSION);
  const signal = interruption();
  const request = { ...flags, staysAwake: true };
  const ended = await withConnection(command, source, request, async (connection, store) => {
    const sweeps = new SweepStore(store);
    const sweepRun = await startSweep(connection, plan, { sweeps, attenuator, signal });
    narrate(sweepRun, fast);
    return { sweep: await sweepRun.finished, sweepRun, connection, store };
  });
  const { sweep, sweepRun, connection, store } = ended;
  const storageProblem = sweepRun.storageProblem ?? connection.recording?.status.problem ?? null;
  print((await sweepText(sweep, json ? 'json' : undefined)).trimEnd());
  process.exitCode = conclude(sweep, storageProblem, json);
  if (output === undefined) return;
  const text = await sweepText(sweep, format ?? (json ? 'json' : undefined));
  await writeOutput(output, [store.path], (write) => write(text));
}
