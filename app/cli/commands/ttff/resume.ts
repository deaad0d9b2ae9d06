import type { Command } from 'commander';
import { InputError } from '../../../../shared/base/errors';
import { databaseOption, examples } from '../../options';
import type { BenchOptions } from './conduct';
import { addBenchOptions, ID_HELP } from './flags';

export function addResume(ttff: Command): void {
  addBenchOptions(ttff.command('resume'))
    .description('Go on with a campaign that was stopped or interrupted.')
    .argument('<id...>', `${ID_HELP}; several go on in step`)
    .option('--source <source>', 'where the receiver is now (default: where it was)')
    .addHelpText('after', examples('firstfix ttff resume 3'))
    .action(async (names: string[], options: BenchOptions & { source?: string }) => {
      const { baudToResumeAt, checkResumable, resumeCampaigns } =
        await import('../../../../main/ttff/start-campaigns');
      const { conduct } = await import('./conduct');
      const { withLibrary } = await import('./library');
      await withLibrary(databaseOption(ttff), async (library) => {
        const ids = new Set(names.map((name) => library.idOf(name)));
        const group = [...ids].map((id) => library.campaigns.get(id));
        checkResumable(group, options.beforeTrial !== undefined);
        if (options.source !== undefined && group.length > 1) {
          throw new InputError('--source goes with one campaign only.');
        }
        const ports = group.map((campaign) => ({
          source: options.source ?? campaign.source,
          baud: options.baud ?? baudToResumeAt(campaign),
        }));
        const fast = options.fast ?? group.every(({ virtualClock }) => virtualClock);
        await conduct(library.store, ports, { ...options, fast }, (connections, runOptions) => {
          const pairs = group.flatMap((campaign, index) => {
            const connection = connections[index];
            return connection === undefined ? [] : { campaign, connection };
          });
          return resumeCampaigns(pairs, runOptions);
        });
      });
    });
}
