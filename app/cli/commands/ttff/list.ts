import type { Command } from 'commander';
import { print, tell } from '../../exit';
import { databaseOption, examples } from '../../options';

export function addList(ttff: Command): void {
  ttff
    .command('list')
    .description('List the stored campaigns, newest first.')
    .option('--json', 'print JSON, without the trials')
    .addHelpText('after', examples('firstfix ttff list'))
    .action(async ({ json = false }: { json?: boolean }) => {
      const { campaignHeadJson } = await import('../../../../shared/ttff/campaign-json');
      const { withLibrary } = await import('./library');
      const { campaignTable } = await import('./text');
      await withLibrary(databaseOption(ttff), (library) => {
        const infos = library.hasDatabase
          ? library.campaigns.list(({ message }) => tell(message))
          : [];
        const campaigns = infos.map(({ id }) => library.campaigns.get(id));
        if (json) print(JSON.stringify(campaigns.map(campaignHeadJson)));
        else if (campaigns.length > 0) print(campaignTable(campaigns));
        else tell(`No campaigns in ${library.databasePath}. Run one with \`firstfix ttff run\`.`);
      });
    });
}
