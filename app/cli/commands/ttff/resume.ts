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
        await import('../../../../main/ttff/resume-campaigns');
      const { partnerOf } = await import('../../../../shared/ttff/in-step');
      const { conduct } = await import('./conduct');
      const { withLibrary } = await import('./library');
      await withLibrary(databaseOption(ttff), async (library) => {
        const ids = new Set(names.map((name) => library.idOf(name)));
        if (options.source !== undefined && ids.size > 1) {
          throw new InputError('--source goes with one campaign only.');
        }
        const named = [...ids].map((id) => library.campaigns.get(id));
        // A run until the verdict goes on with both its sides, whichever was named.
        const partnerIds = named.flatMap(
          (own) => partnerOf(own, library.campaigns.list())?.id ?? [],
        );
        const partners = partnerIds
          .filter((id) => !ids.has(id))
          .map((id) => library.campaigns.get(id));
        const group = [...named, ...partners];
        if (partnerIds.length > 0) group.sort((a, b) => a.id - b.id);
        checkResumable(group, options.beforeTrial !== undefined);
        const ports = group.map((campaign) => ({
          source: (ids.has(campaign.id) ? options.source : undefined) ?? campaign.source,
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
