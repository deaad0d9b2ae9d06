import { Option, type Command } from 'commander';
import { InputError } from '../../../../shared/base/errors';
import type { ReportFormat } from '../../../../shared/ipc/ttff-contract';
import type { Margin } from '../../../../shared/ttff/verdict/margin';
import { tell } from '../../exit';
import { databaseOption, examples } from '../../options';
import { formatOfName } from '../../output-format';
import { CAMPAIGN_HELP } from './flags';
import { marginOption } from './verdict';

interface ReportOptions {
  format?: ReportFormat;
  baseline?: string;
  margin?: Margin;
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
    .option(
      '--baseline <campaign>',
      'compare with this campaign; a file of two receivers has its own',
    )
    .addOption(marginOption())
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
        const [baseline, campaign] = await library.findWithBaseline(name, options.baseline);
        if (options.margin !== undefined && baseline === null)
          throw new InputError('--margin needs --baseline.');
        if (options.baseline === undefined && baseline !== null)
          tell(`Reporting campaign ${campaign.id}, with campaign ${baseline.id} as its baseline.`);
        const comparison = baseline && compareCampaigns(baseline, campaign, options.margin);
        const asText = (): string => {
          const warnings = comparison?.warnings.map((text) => `Warning: ${text}`) ?? [];
          const compared = comparison ? [describeComparison(comparison), ...warnings] : [];
          return `${[describeCampaign(campaign), trialTable(campaign), ...compared].join('\n\n')}\n`;
        };
        const text =
          format === undefined ? asText() : await reportText(campaign, comparison, format);
        const inputs = [library.databasePath, name, options.baseline ?? []].flat();
        await writeOutput(options.output ?? null, inputs, (write) => write(text));
      });
    });
}
