import { InputError } from '../../shared/base/errors';
import { messageOfTable } from '../../shared/export/columns';
import type { ExportOptions } from '../../shared/export/options';
import { satelliteTable, trackTable } from './epoch-tables';
import type { ExportContext, Exporter } from './exporter';
import { GpxWriter } from './gpx';
import { KmlWriter } from './kml';
import { messageTable } from './message-table';
import { trackExporter } from './track';

/** Throws an `InputError` for a table or a column that the format does not have. */
export function exporterFor(
  { format, table = 'track', columns = [] }: ExportOptions,
  context: ExportContext,
): Exporter {
  if (format === 'csv') {
    if (table === 'track') return trackTable(context, columns);
    if (table === 'satellites') return satelliteTable(context, columns);
    return messageTable(messageOfTable(table), context, columns);
  }
  if (table !== 'track' || columns.length > 0) {
    throw new InputError(`Only CSV has a choice of table and columns; ${format} does not.`);
  }
  // The bytes themselves are all of it.
  if (format === 'raw') return {};
  return trackExporter(context, format === 'gpx' ? new GpxWriter(context) : new KmlWriter(context));
}
