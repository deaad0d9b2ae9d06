import { InputError } from '../../shared/base/errors';
import { isEpochTable, messageOfTable } from '../../shared/export/columns';
import type { ExportOptions } from '../../shared/export/options';
import { epochTable } from './epoch-tables';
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
    if (isEpochTable(table)) return epochTable(table, context, columns);
    return messageTable(messageOfTable(table), context, columns);
  }
  if (table !== 'track' || columns.length > 0) {
    throw new InputError(`Only CSV has a choice of table and columns; ${format} does not.`);
  }
  // The bytes themselves are all of it.
  if (format === 'raw') return {};
  return trackExporter(context, format === 'gpx' ? new GpxWriter(context) : new KmlWriter(context));
}
