import type { Command } from 'commander';
import { EXIT, tell } from '../../exit';
import { databaseOption, examples } from '../../options';
import { CAMPAIGN_HELP } from './flags';

const EXIT_OF_VERDICT = {
  no_regression: EXIT.done,
  regression: EXIT.limitMissed,
  inconclusive: EXIT.inconclusive,
};

export function addCompare(ttff: Command): void {
  ttff
    .command('compare')
    .description('Judge a candidate. Exits with 0 for no regression, 1 for one, 4 if inconclusive.')
    .argument('<baseline>', CAMPAIGN_HELP)
    .argument('<candidate>', 'likewise')
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      examples('firstfix ttff compare 1 2', 'firstfix ttff compare released.json latest --json'),
    )
    .action(async (baselineName: string, candidateName: string, { json }: { json?: true }) => {
      const { comparisonJson } = await import('../../../../shared/ttff/campaign-json');
      const { compareCampaigns } = await import('../../../../shared/ttff/comparison');
      const { withLibrary } = await import('./library');
      const { describeComparison } = await import('./text');
      await withLibrary(databaseOption(ttff), async (library) => {
        const baseline = await library.find(baselineName);
        const candidate = await library.find(candidateName);
        const comparison = compareCampaigns(baseline, candidate);
        process.exitCode = EXIT_OF_VERDICT[comparison.verdict];
        for (const warning of comparison.warnings) tell(`Warning: ${warning}`);
        console.log(
          json
            ? JSON.stringify(comparisonJson(comparison, baseline, candidate))
            : describeComparison(comparison, baseline, candidate),
        );
      });
    });
}
