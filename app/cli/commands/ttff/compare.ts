import type { Command } from 'commander';
import type { Margin } from '../../../../shared/ttff/verdict/margin';
import { print, tell } from '../../exit';
import { databaseOption, examples } from '../../options';
import { CAMPAIGN_HELP } from './flags';
import { EXIT_OF_VERDICT, marginOption } from './verdict';

interface CompareOptions {
  margin?: Margin;
  json?: true;
}

export function addCompare(ttff: Command): void {
  ttff
    .command('compare')
    .description('Judge a candidate. Exits with 0 for no regression, 1 for one, 4 if inconclusive.')
    .argument('<baseline>', CAMPAIGN_HELP)
    .argument('[candidate]', 'likewise; not needed after a file that a run of two receivers wrote')
    .addOption(marginOption())
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      examples(
        'firstfix ttff compare 1 2',
        'firstfix ttff compare released.json latest --margin 3s --json',
      ),
    )
    .action(
      async (
        baselineName: string,
        candidateName: string | undefined,
        { margin, json }: CompareOptions,
      ) => {
        const { comparisonJson } = await import('../../../../shared/ttff/campaign-json');
        const { compareCampaigns } = await import('../../../../shared/ttff/comparison');
        const { withLibrary } = await import('./library');
        const { describeComparison } = await import('./text');
        await withLibrary(databaseOption(ttff), async (library) => {
          const [baseline, candidate] = await library.findPair(baselineName, candidateName);
          const comparison = compareCampaigns(baseline, candidate, margin);
          process.exitCode = EXIT_OF_VERDICT[comparison.verdict];
          for (const warning of comparison.warnings) tell(`Warning: ${warning}`);
          print(json ? JSON.stringify(comparisonJson(comparison)) : describeComparison(comparison));
        });
      },
    );
}
