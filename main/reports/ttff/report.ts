import type { ReportFormat } from '../../../shared/ipc/ttff-contract';
import type { Campaign } from '../../../shared/ttff/campaign';
import { campaignLine } from '../../../shared/ttff/campaign-json';
import type { Comparison } from '../../../shared/ttff/comparison';
import { csvReport } from './csv';
import { junitReport } from './junit';
import { kmlReport } from './kml';

/** With a comparison, `campaign` is its candidate. */
export async function reportText(
  campaign: Campaign,
  comparison: Comparison | null,
  format: ReportFormat,
): Promise<string> {
  switch (format) {
    case 'html':
      // Loaded on use: it brings the chart library.
      return (await import('./html')).htmlReport(campaign, comparison);
    case 'json':
      return campaignLine(campaign, comparison);
    case 'junit':
      return junitReport(campaign, comparison);
    case 'csv':
      return csvReport(campaign);
    case 'kml':
      return kmlReport(campaign);
  }
}
