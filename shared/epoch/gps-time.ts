import type { Epoch } from './epoch';
import { DAY_MS, gpsTimeAt, leapSecondsAt, unixMsOf, type GpsTime } from '../gnss/time';

/** NMEA gives only UTC. Inside a leap second, the offset is still that of the day before. */
export function gpsTimeOf(epoch: Epoch): GpsTime | null {
  const { protocol, gpsWeek: week, towS, utcDay } = epoch;
  if (protocol !== 'nmea') return week === null || towS === null ? null : { week, towS };
  const unixMs = unixMsOf(epoch);
  return unixMs === null ? null : gpsTimeAt(unixMs, leapSecondsAt((utcDay ?? 0) * DAY_MS));
}
