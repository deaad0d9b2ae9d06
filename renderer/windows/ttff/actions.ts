import type { Wiring } from '../../../shared/ipc/bench-contract';
import type { ReportFormat } from '../../../shared/ipc/ttff-contract';
import type { CampaignInfo } from '../../../shared/ttff/campaign';
import { titleOf } from '../../../shared/ttff/tables/facts';
import type { Margin } from '../../../shared/ttff/verdict/margin';
import { api } from '../../api';
import { saveAs } from '../../files';
import { useDialogs } from '../../stores/dialogs';
import { useNotices } from '../../stores/notices';

// What the user can do to a campaign. Failures show as notices.

export const EXPORTS: Readonly<
  Record<ReportFormat, { title: string; hint: string; extension: string }>
> = {
  html: {
    title: 'HTML report',
    hint: 'One page with the charts, to print or send',
    extension: 'html',
  },
  csv: { title: 'CSV', hint: 'One row for each trial', extension: 'csv' },
  json: {
    title: 'JSON',
    hint: 'The whole campaign; the command line can compare with it',
    extension: 'json',
  },
  junit: {
    title: 'JUnit XML',
    hint: 'The limits and the verdict, for a CI server',
    extension: 'xml',
  },
  kml: { title: 'KML', hint: 'The first fixes, for a map', extension: 'kml' },
};

export async function exportCampaign(
  { id, name }: CampaignInfo,
  compared: { baselineId: number | null; margin: Margin | null },
  format: ReportFormat,
): Promise<void> {
  const stem = `ttff-${id} ${name.slice(0, 80)}`.trim();
  await saveAs(`${stem}.${EXPORTS[format].extension}`, (path) =>
    api.call('ttff/writeReport', { campaignId: id, ...compared, format, path }),
  );
}

export async function control(action: 'pause' | 'stop', campaignId: number): Promise<void> {
  await useNotices().attempt(api.call(`ttff/${action}`, { campaignId }));
}

export async function resume(
  campaignId: number,
  receiverId?: number,
  wiring?: Wiring,
): Promise<void> {
  await useNotices().attempt(api.call('ttff/resume', { campaignId, receiverId, wiring }));
}

export async function togglePin({ id, isBaseline }: CampaignInfo): Promise<void> {
  await useNotices().attempt(api.call('ttff/pinBaseline', { campaignId: isBaseline ? null : id }));
}

export async function deleteCampaign(campaign: CampaignInfo): Promise<void> {
  const isConfirmed = await useDialogs().confirm({
    title: `Delete ${titleOf(campaign)}?`,
    message: 'Its trials and results are deleted for good. Its raw log stays in Sessions.',
    confirmLabel: 'Delete',
    danger: true,
  });
  if (isConfirmed) await useNotices().attempt(api.call('ttff/delete', { campaignId: campaign.id }));
}
