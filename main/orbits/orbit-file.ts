import * as v from 'valibot';
import { fromHex, toHex } from '../../shared/base/bytes';
import { InputError } from '../../shared/base/errors';
import {
  ALMANAC_KIND,
  EPHEMERIS_KIND,
  prnOf,
  type OrbitKind,
} from '../../shared/families/sirf/orbits';
import type { Geodetic } from '../../shared/gnss/geodesy';
import { parseJson, readJsonText } from '../system/json';
import { writeOutput } from '../system/output-file';

const FORMAT = 'firstfix-orbits';
const VERSION = 1;
const MAX_MEGABYTES = 1;

/** What a receiver held. Records are by rising PRN. */
export interface Orbits {
  savedAtMs: number;
  firmware: string | null;
  isSimulated: boolean;
  /** Null if the receiver had no fix. */
  position: Geodetic | null;
  almanac: Uint8Array[];
  ephemerides: Uint8Array[];
}

const within = (limit: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.minValue(-limit), v.maxValue(limit));

function records(kind: OrbitKind): v.GenericSchema<string[], Uint8Array[]> {
  const record = v.pipe(
    v.string(),
    v.transform((hex) => fromHex(hex) ?? new Uint8Array()),
    v.check((bytes) => kind.isIntact(bytes)),
  );
  return v.pipe(
    v.array(record),
    v.check((all) => new Set(all.map(prnOf)).size === all.length),
    v.transform((all) => all.sort((a, b) => prnOf(a) - prnOf(b))),
  );
}

const heading = v.object({ format: v.literal(FORMAT), version: v.number() });
const contents = v.object({
  saved_at: v.pipe(v.string(), v.transform(Date.parse), v.finite()),
  firmware: v.nullable(v.string()),
  simulated: v.boolean(),
  position: v.nullable(
    v.object({ lat: within(90), lon: within(180), alt_ellipsoid_m: within(100_000) }),
  ),
  almanac: records(ALMANAC_KIND),
  ephemerides: records(EPHEMERIS_KIND),
});

export async function readOrbits(path: string): Promise<Orbits> {
  const json = parseJson(await readJsonText(path, 'file of orbits', MAX_MEGABYTES), path);
  if (!v.is(heading, json))
    throw new InputError(`${path} is not a file that "firstfix orbits save" wrote.`);
  if (json.version > VERSION) throw new InputError(`${path} needs a newer FirstFix.`);
  const parsed = v.safeParse(contents, json);
  if (!parsed.success) {
    const field = v.getDotPath(parsed.issues[0]) ?? 'its content';
    throw new InputError(`${path} is damaged: ${field} is missing or wrong. Nothing was sent.`);
  }
  const { saved_at, firmware, simulated, position, almanac, ephemerides } = parsed.output;
  return {
    savedAtMs: saved_at,
    firmware,
    isSimulated: simulated,
    position: position && {
      latitudeDeg: position.lat,
      longitudeDeg: position.lon,
      altitudeEllipsoidM: position.alt_ellipsoid_m,
    },
    almanac,
    ephemerides,
  };
}

export function writeOrbits(path: string, orbits: Orbits): Promise<void> {
  const { position } = orbits;
  const json: v.InferInput<typeof heading> & v.InferInput<typeof contents> = {
    format: FORMAT,
    version: VERSION,
    saved_at: new Date(orbits.savedAtMs).toISOString(),
    firmware: orbits.firmware,
    simulated: orbits.isSimulated,
    position: position && {
      lat: position.latitudeDeg,
      lon: position.longitudeDeg,
      alt_ellipsoid_m: position.altitudeEllipsoidM,
    },
    almanac: orbits.almanac.map((record) => toHex(record)),
    ephemerides: orbits.ephemerides.map((record) => toHex(record)),
  };
  return writeOutput(path, [], (write) => write(`${JSON.stringify(json, null, 2)}\n`));
}
