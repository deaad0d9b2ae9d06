import type { Command } from 'commander';
import { tell } from '../../exit';
import { databaseOption, examples } from '../../options';
import { ID_HELP } from './flags';

export function addDelete(ttff: Command): void {
  ttff
    .command('delete')
    .description('Delete a campaign for good. Its raw log stays, as a session.')
    .argument('<id>', ID_HELP)
    .addHelpText('after', examples('firstfix ttff delete 3'))
    .action(async (name: string) => {
      const { withLibrary } = await import('./library');
      await withLibrary(databaseOption(ttff), async (library) => {
        const id = library.idOf(name);
        await library.campaigns.delete(id);
        tell(`Deleted campaign ${id}.`);
      });
    });
}
