import * as v from 'valibot';

export const EXPORT_FORMATS = ['csv', 'kml', 'kmz', 'gpx', 'raw'] as const;

export const exportOptions = v.object({
  format: v.picklist(EXPORT_FORMATS),
  /** For CSV: `track`, `satellites`, or a message's ID. */
  table: v.optional(v.string()),
  columns: v.optional(v.array(v.string())),
  /** ISO 8601, against the receiver's UTC. */
  from: v.optional(v.string()),
  to: v.optional(v.string()),
  /** Times 1,024 weeks to add to every date. */
  addRollovers: v.optional(v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(4))),
  /** Kinds of sentence, such as `RMC`, to read despite a wrong checksum. */
  acceptChecksums: v.optional(v.array(v.string())),
});

export type ExportOptions = v.InferOutput<typeof exportOptions>;
