import type { Command } from 'commander';
import { databaseOption, examples } from '../../options';
import { addPlanOptions } from './flags';

export function addPlan(ttff: Command): void {
  addPlanOptions(ttff.command('plan').option('-o, --output <file>', 'default: standard output'))
    .description('Write a plan file for `ttff run --plan`, with every default filled in.')
    .addHelpText(
      'after',
      examples('firstfix ttff plan --preset regression --max-p95 45 -o plan.json'),
    )
    .action(async ({ output, ...flags }: { output?: string }) => {
      const { defaultDatabasePath } = await import('../../../../main/system/paths');
      const { writePlan } = await import('../../../../main/ttff/files');
      const { planOfFlags } = await import('./plan-of-flags');
      const databasePath = databaseOption(ttff) ?? defaultDatabasePath();
      await writePlan(output ?? null, await planOfFlags(flags), [databasePath]);
    });
}
