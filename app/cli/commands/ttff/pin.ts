import type { Command } from 'commander';
import { tell } from '../../exit';
import { databaseOption, examples } from '../../options';

export function addPin(ttff: Command): void {
  ttff
    .command('pin')
    .description('Pin a campaign as the baseline, which "baseline" then names.')
    .argument('<id>', 'an id from `ttff list`, "latest", or "none" to unpin')
    .addHelpText('after', examples('firstfix ttff pin 1'))
    .action(async (name: string) => {
      const { withLibrary } = await import('./library');
      await withLibrary(databaseOption(ttff), async (library) => {
        const id = name.toLowerCase() === 'none' ? null : library.idOf(name);
        await library.campaigns.pinBaseline(id);
        tell(id === null ? 'No campaign is pinned now.' : `Campaign ${id} is the baseline now.`);
      });
    });
}
