import { writeOutput } from '../../../../main/system/output-file';
import { reportText } from '../../../../main/reports/ttff/report';
import type { ReportFormat } from '../../../../shared/ipc/ttff-contract';
import { campaignHeadJson, comparisonJson } from '../../../../shared/ttff/campaign-json';
import { compareCampaigns } from '../../../../shared/ttff/comparison';
import { EXIT, tell } from '../../exit';
import { formatOfName } from '../../output-format';
import { withLibrary } from './library';
import { campaignTable, describeCampaign, describeComparison, trialTable } from './text';

const EXIT_OF_VERDICT = {
  no_regression: EXIT.done,
  regression: EXIT.limitMissed,
  inconclusive: EXIT.inconclusive,
};

const FORMAT_OF_EXTENSION = new Map<string, ReportFormat>([
  ['html', 'html'],
  ['csv', 'csv'],
  ['json', 'json'],
  ['xml', 'junit'],
  ['kml', 'kml'],
]);

export function list(asJson: boolean, databasePath?: string): Promise<void> {
  return withLibrary(databasePath, (library) => {
    const infos = library.hasDatabase ? library.campaigns.list(({ message }) => tell(message)) : [];
    const campaigns = infos.map(({ id }) => library.campaigns.get(id));
    if (asJson) console.log(JSON.stringify(campaigns.map(campaignHeadJson)));
    else if (campaigns.length > 0) console.log(campaignTable(campaigns));
    else tell(`No campaigns in ${library.databasePath}. Run one with \`firstfix ttff run\`.`);
  });
}

export function report(
  name: string,
  options: { format?: ReportFormat; baseline?: string; output?: string },
  databasePath?: string,
): Promise<void> {
  return withLibrary(databasePath, async (library) => {
    const format = options.format ?? formatOfName(options.output, FORMAT_OF_EXTENSION);
    const campaign = await library.find(name);
    const baseline = options.baseline === undefined ? null : await library.find(options.baseline);
    const asText = (): string => {
      const comparison =
        baseline && describeComparison(compareCampaigns(baseline, campaign), baseline, campaign);
      const parts = [describeCampaign(campaign), trialTable(campaign), comparison ?? []];
      return `${parts.flat().join('\n\n')}\n`;
    };
    const text = format === undefined ? asText() : await reportText(campaign, baseline, format);
    const inputs = [library.databasePath, name, options.baseline ?? []].flat();
    await writeOutput(options.output ?? null, inputs, (write) => write(text));
  });
}

export function compare(
  baselineName: string,
  candidateName: string,
  asJson: boolean,
  databasePath?: string,
): Promise<void> {
  return withLibrary(databasePath, async (library) => {
    const baseline = await library.find(baselineName);
    const candidate = await library.find(candidateName);
    const comparison = compareCampaigns(baseline, candidate);
    process.exitCode = EXIT_OF_VERDICT[comparison.verdict];
    for (const warning of comparison.warnings) tell(`Warning: ${warning}`);
    console.log(
      asJson
        ? JSON.stringify(comparisonJson(comparison, baseline, candidate))
        : describeComparison(comparison, baseline, candidate),
    );
  });
}

export function pin(name: string, databasePath?: string): Promise<void> {
  return withLibrary(databasePath, async (library) => {
    const id = name === 'none' ? null : library.idOf(name);
    await library.campaigns.pinBaseline(id);
    tell(id === null ? 'No campaign is pinned now.' : `Campaign ${id} is the baseline now.`);
  });
}

export function remove(name: string, databasePath?: string): Promise<void> {
  return withLibrary(databasePath, async (library) => {
    const id = library.idOf(name);
    await library.campaigns.delete(id);
    tell(`Deleted campaign ${id}.`);
  });
}
