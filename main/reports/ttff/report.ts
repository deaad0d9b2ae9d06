import type { ReportFormat } from '../../../shared/ipc/ttff-contract';
import type { Campaign } from '../../../shared/ttff/campaign';
import { campaignJson, comparisonJson } from '../../../shared/ttff/campaign-json';
import { compareCampaigns } from '../../../shared/ttff/comparison';
import { csvReport } from './csv';
import { junitReport } from './junit';
import { kmlReport } from './kml';

function jsonReport(campaign: Campaign, baseline: Campaign | null): string {
  const comparison =
    baseline && comparisonJson(compareCampaigns(baseline, campaign), baseline, campaign);
  return `${JSON.stringify({ ...campaignJson(campaign), comparison: comparison ?? undefined })}\n`;
}

export async function reportText(
  campaign: Campaign,
  baseline: Campaign | null,
  format: ReportFormat,
): Promise<string> {
  switch (format) {
    case 'html':
      // Loaded on use: it brings the chart library.
      return (await import('./html')).htmlReport(campaign, baseline);
    case 'json':
      return jsonReport(campaign, baseline);
    case 'junit':
      return junitReport(campaign, baseline);
    case 'csv':
      return csvReport(campaign);
    case 'kml':
      return kmlReport(campaign);
  }
}
