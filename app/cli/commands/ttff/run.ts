import type { Command } from 'commander';
import { databaseOption, examples } from '../../options';
import type { BenchOptions } from './conduct';
import { addBenchOptions, addPlanOptions } from './flags';
import type { PlanFlags } from './plan-of-flags';

type RunFlags = BenchOptions & PlanFlags;

export function addRun(ttff: Command): void {
  addBenchOptions(addPlanOptions(ttff.command('run')))
    .description('Run a campaign of starts. Several receivers run it in step.')
    .argument('<source...>', 'a serial port, tcp://HOST:PORT or sim:')
    .addHelpText(
      'after',
      examples(
        'firstfix ttff run /dev/ttyUSB0 --start cold --trials 60 --max-p95 45',
        'firstfix ttff run sim: --fast --start hot,cold --trials 20 -o result.json',
        'firstfix ttff run COM3 --start power --off 10 --trials 20 --power lcus:COM5',
        'firstfix ttff run COM3 COM4 --until-verdict',
      ),
    )
    .action(async (sources: string[], given: RunFlags) => {
      const { baud, family, power, attenuator, onOff, beforeTrial, fast, json, output, ...flags } =
        given;
      const { openStore } = await import('../../../../main/store/store');
      const { checkReceiverCount, startCampaigns } =
        await import('../../../../main/ttff/start-campaigns');
      const { conduct } = await import('./conduct');
      const { planOfFlags } = await import('./plan-of-flags');
      const plan = await planOfFlags(flags);
      checkReceiverCount(plan, sources.length);
      const store = openStore(databaseOption(ttff));
      const ports = sources.map((source) => ({ source, baud }));
      const bench = {
        beforeTrial,
        family,
        power,
        attenuator,
        onOff,
        fast,
        json,
        output,
        plan: flags.plan,
      };
      await conduct(store, ports, bench, (connections, options) =>
        startCampaigns(connections, plan, options),
      ).finally(() => store.close());
    });
}
