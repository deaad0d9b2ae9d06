import { Option, type Command } from 'commander';
import type { ReportFormat } from '../../../../shared/ipc/ttff-contract';
import { databaseOption, examples } from '../../options';
import { formatOfName } from '../../output-format';
import { CAMPAIGN_HELP } from './flags';

interface ReportOptions {
  format?: ReportFormat;
  baseline?: string;
  output?: string;
}

const FORMAT_OF_EXTENSION = new Map<string, ReportFormat>([
  ['html', 'html'],
  ['csv', 'csv'],
  ['json', 'json'],
  ['xml', 'junit'],
  ['kml', 'kml'],
]);

export function addReport(ttff: Command): void {
  ttff
    .command('report')
    .description(
      'Write a campaign’s report; without --format, by the output’s extension, or as text.',
    )
    .argument('<campaign>', CAMPAIGN_HELP)
    .addOption(
      new Option('--format <format>', 'kml holds the first fixes').choices([
        ...FORMAT_OF_EXTENSION.values(),
      ]),
    )
    .option('--baseline <campaign>', 'add the comparison with this campaign')
    .option('-o, --output <file>', 'default: standard output')
    .addHelpText(
      'after',
      examples('firstfix ttff report 2 --baseline 1 --format html -o report.html'),
    )
    .action(async (name: string, options: ReportOptions) => {
      const { reportText } = await import('../../../../main/reports/ttff/report');
      const { writeOutput } = await import('../../../../main/system/output-file');
      const { compareCampaigns } = await import('../../../../shared/ttff/comparison');
      const { withLibrary } = await import('./library');
      const { describeCampaign, describeComparison, trialTable } = await import('./text');
      await withLibrary(databaseOption(ttff), async (library) => {
        const format = options.format ?? formatOfName(options.output, FORMAT_OF_EXTENSION);
        const campaign = await library.find(name);
        const baseline =
          options.baseline === undefined ? null : await library.find(options.baseline);
        const asText = (): string => {
          const comparison =
            baseline &&
            describeComparison(compareCampaigns(baseline, campaign), baseline, campaign);
          const parts = [describeCampaign(campaign), trialTable(campaign), comparison ?? []];
          return `${parts.flat().join('\n\n')}\n`;
        };
        const text = format === undefined ? asText() : await reportText(campaign, baseline, format);
        const inputs = [library.databasePath, name, options.baseline ?? []].flat();
        await writeOutput(options.output ?? null, inputs, (write) => write(text));
      });
    });
}
