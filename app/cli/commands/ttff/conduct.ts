import { parseAttenuatorSpec, parsePowerSpec } from '../../../../main/bench/spec';
import { keepAwake } from '../../../../main/system/keep-awake';
import { checkOutput, writeOutput } from '../../../../main/system/output-file';
import { connect, type Connection } from '../../../../main/receiver/connection';
import { clockFor, sourceKindOf } from '../../../../main/receiver/source';
import type { Store } from '../../../../main/store/store';
import { shellCommandBeforeTrial } from '../../../../main/ttff/before-trial';
import type { RunOptions } from '../../../../main/ttff/run-campaigns';
import type { CampaignRun } from '../../../../main/ttff/campaign-run';
import { CampaignStore } from '../../../../main/ttff/campaign-store';
import { InputError } from '../../../../shared/base/errors';
import type { FamilyName } from '../../../../shared/families/names';
import { interruption, tell } from '../../exit';
import { conclude } from './conclusion';
import { narrate } from './narration';

export interface BenchOptions {
  baud?: number;
  /** One for all sources, or one for each. */
  family?: FamilyName[];
  power?: string;
  attenuator?: string;
  onOff?: 'dtr' | 'rts';
  beforeTrial?: string;
  fast?: boolean;
  json?: boolean;
  output?: string;
}

interface Port {
  source: string;
  baud: number | undefined;
}

type Begin = (connections: Connection[], options: RunOptions) => Promise<CampaignRun>;

export async function conduct(
  store: Store,
  ports: readonly Port[],
  options: BenchOptions & { plan?: string },
  begin: Begin,
): Promise<void> {
  const { fast = false, json = false, output, beforeTrial: command } = options;
  const inputs = [store.path, options.plan ?? []].flat();
  if (output !== undefined) checkOutput(output, inputs);
  const sources = ports.map(({ source }) => source);
  const twice = sources.find(
    (source, index) => sourceKindOf(source) !== 'simulator' && sources.indexOf(source) < index,
  );
  if (twice !== undefined) throw new InputError(`${twice} is given twice.`);
  const { family: families = [] } = options;
  if (families.length > 1 && families.length !== ports.length) {
    throw new InputError('Give --family one name, or one for each source.');
  }
  const { power, attenuator, onOff } = options;
  const wiring = {
    power: power === undefined ? undefined : parsePowerSpec(power, 'commandLine'),
    attenuator:
      attenuator === undefined ? undefined : parseAttenuatorSpec(attenuator, 'commandLine'),
    onOff,
  };
  const time = clockFor(sources, fast);
  const { clock } = time;
  const signal = interruption();
  const beforeTrial = command === undefined ? undefined : shellCommandBeforeTrial(command);
  const connections: Connection[] = [];

  async function measure(): Promise<CampaignRun> {
    try {
      for (const [index, { source, baud }] of ports.entries()) {
        const family = families[index] ?? families[0];
        const connection = await connect(source, { clock, store, baud, family, forCommands: true });
        connections.push(connection);
        connection.receiver.onMark.on(({ kind, text }) => {
          if (kind === 'link') tell(text);
        });
      }
      const run = await begin(connections, {
        campaigns: new CampaignStore(store),
        clock,
        signal,
        beforeTrial,
        wiring,
      });
      run.stopOn(signal);
      narrate(run, fast);
      await run.finished;
      return run;
    } finally {
      await Promise.all(connections.map((connection) => connection.close()));
    }
  }

  const allowSleep = fast ? undefined : keepAwake();
  const { runningCampaigns } = await time.run(measure()).finally(allowSleep);
  // A session that closed while another was recording is written in the background.
  store.close();
  const { exitCode, jsonLines } = conclude(runningCampaigns, json);
  process.exitCode = exitCode;
  if (output !== undefined) await writeOutput(output, inputs, (write) => write(jsonLines));
}
