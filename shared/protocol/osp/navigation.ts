import {
  dop,
  NAV_TYPE_HIGH_BITS,
  NAV_TYPE_LOW_BITS,
  prn,
  satellitesUsed,
  towCentiseconds,
  towMilliseconds,
  unconfirmed,
  week,
  week10,
} from './codings';
import { array, f64w, reserved, s16, s32, toEnd, u16, u32, u8 } from '../binary-fields';
import { defineOsp } from './packet';

export const ecefSolution = defineOsp('2', {
  direction: 'out',
  title: 'Navigation solution in ECEF',
  promised: true,
  fields: {
    ecefXM: s32({ label: 'ECEF X', unit: 'm' }),
    ecefYM: s32({ label: 'ECEF Y', unit: 'm' }),
    ecefZM: s32({ label: 'ECEF Z', unit: 'm' }),
    velocityXMps: s16({ label: 'Velocity X', unit: 'm/s', scale: 0.125 }),
    velocityYMps: s16({ label: 'Velocity Y', unit: 'm/s', scale: 0.125 }),
    velocityZMps: s16({ label: 'Velocity Z', unit: 'm/s', scale: 0.125 }),
    mode1: u8({ label: 'Mode 1', bits: NAV_TYPE_LOW_BITS }),
    hdop: dop('HDOP'),
    mode2: u8({ label: 'Mode 2', bits: NAV_TYPE_HIGH_BITS }),
    week10,
    towS: towCentiseconds,
    satellitesUsed,
    prns: toEnd(prn, 12, 'PRNs used'),
  },
});

export const clockStatus = defineOsp('7', {
  direction: 'out',
  title: 'Clock status',
  promised: true,
  fields: {
    week,
    towS: towCentiseconds,
    satellitesUsed,
    clockDriftHz: u32({ label: 'Clock drift', unit: 'Hz' }),
    clockBiasS: u32({ label: 'Clock bias', unit: 's', scale: 1e-9 }),
    estimatedGpsTimeS: u32({ label: 'Time of the measurement', unit: 's', scale: 0.001 }),
  },
});

const utcFields = {
  utcYear: u16({ label: 'UTC year', note: 'All UTC fields are 0 while the time is unknown.' }),
  utcMonth: u8({ label: 'UTC month' }),
  utcDay: u8({ label: 'UTC day' }),
  utcHour: u8({ label: 'UTC hour' }),
  utcMinute: u8({ label: 'UTC minute' }),
  utcSecondS: u16({ label: 'UTC second', unit: 's', scale: 0.001 }),
};

const positionFields = {
  latitudeDeg: s32({ label: 'Latitude', unit: '°', scale: 1e-7 }),
  longitudeDeg: s32({ label: 'Longitude', unit: '°', scale: 1e-7 }),
  altitudeEllipsoidM: s32({ label: 'Altitude above the ellipsoid', unit: 'm', scale: 0.01 }),
  altitudeMslM: s32({ label: 'Altitude above sea level', unit: 'm', scale: 0.01 }),
};

const clockErrorFields = {
  clockBiasErrorM: u32({ label: 'Clock bias error', unit: 'm', scale: 0.01 }),
  clockDriftMps: s32({ label: 'Clock drift', unit: 'm/s', scale: 0.01 }),
  clockDriftErrorMps: u32({ label: 'Clock drift error', unit: 'm/s', scale: 0.01 }),
};

const datum = u8({ label: 'Datum', choices: { 21: 'WGS 84', 178: 'Tokyo mean' } });
const speedMps = u16({ label: 'Speed', unit: 'm/s', scale: 0.01 });
const courseDeg = u16({ label: 'Course', unit: '°', scale: 0.01 });
const climbMps = s16({ label: 'Climb', unit: 'm/s', scale: 0.01 });
const headingRateDegPerS = s16({ label: 'Heading rate', unit: '°/s', scale: 0.01 });
const distanceM = u32({ label: 'Distance since reset', unit: 'm' });
const horizontalErrorM = u32({
  label: 'Horizontal error',
  unit: 'm',
  scale: 0.01,
  note: 'In every error estimate, 0 means not given.',
});
const verticalErrorM = u32({ label: 'Vertical error', unit: 'm', scale: 0.01 });
const speedErrorMps = u16({ label: 'Speed error', unit: 'm/s', scale: 0.01 });
const headingErrorDeg = u16({ label: 'Heading error', unit: '°', scale: 0.01 });

export const geodeticSolution = defineOsp('41', {
  direction: 'out',
  title: 'Geodetic navigation data',
  promised: true,
  note: 'SiRFstarII firmware before 2.3.2 leaves the type and UTC at zero even with a fix.',
  fields: {
    navValid: u16({ label: 'Validity', bits: [{ bit: 0, label: 'No fix, or not yet validated' }] }),
    navType: u16({
      label: 'Navigation type',
      bits: [
        ...NAV_TYPE_LOW_BITS,
        ...NAV_TYPE_HIGH_BITS.map((each) => ({ ...each, bit: each.bit + 8 })),
      ],
    }),
    week,
    towS: towMilliseconds,
    ...utcFields,
    satelliteMask: u32({
      label: 'Satellites in the fix',
      bits: Array.from({ length: 32 }, (_, bit) => ({ bit, label: `PRN ${bit + 1}` })),
    }),
    ...positionFields,
    datum,
    speedMps,
    courseDeg,
    magneticVariation: s16({
      label: 'Magnetic variation',
      note: 'Not implemented; 0, but 7460 from the simulator.',
    }),
    climbMps,
    headingRateDegPerS,
    horizontalErrorM,
    verticalErrorM,
    timeErrorS: u32({ label: 'Time error', unit: 's', scale: 0.01 }),
    speedErrorMps,
    clockBiasM: u32({ label: 'Clock bias', unit: 'm', scale: 0.01 }),
    ...clockErrorFields,
    distanceM,
    distanceErrorM: u16({ label: 'Distance error', unit: 'm' }),
    headingErrorDeg,
    satellitesUsed,
    hdop: dop('HDOP'),
    additionalMode: u8({
      label: 'Additional mode',
      bits: [{ bit: 0, label: 'Map matching enabled' }],
    }),
  },
});

export const ppsTime = defineOsp('52', {
  direction: 'out',
  title: 'Time of the last 1PPS pulse',
  promised: true,
  fields: {
    hour: u8({ label: 'Hour' }),
    minute: u8({ label: 'Minute' }),
    second: u8({ label: 'Second' }),
    day: u8({ label: 'Day' }),
    month: u8({ label: 'Month' }),
    year: u16({ label: 'Year' }),
    utcOffsetS: s16({ label: 'GPS − UTC', unit: 's' }),
    utcOffsetFractionS: u32({ label: 'GPS − UTC, fraction', unit: 's', scale: 1e-9 }),
    status: u8({
      label: 'Status',
      bits: [
        { bit: 0, label: 'Time valid' },
        { bit: 1, label: 'Time scale', choices: ['GPS', 'UTC'] },
        { bit: 2, label: 'UTC data under two weeks old' },
      ],
    }),
    spare: reserved(4),
  },
});

export const epochEnd = defineOsp('51/1', {
  direction: 'out',
  title: 'End of the epoch',
  fields: { spare: reserved(1) },
});

export const preciseTimeFields = {
  week,
  towS: towMilliseconds,
  towFractionS: u32({ label: 'Time of week, fraction', unit: 's', scale: 1e-9 }),
  timeBiasS: s16({ label: 'Time bias', unit: 's', scale: 1e-9 }),
  timeAccuracyCode: u8(unconfirmed('Time accuracy')),
  timeSource: u8(unconfirmed('Time source')),
};

export const multiConstellationSolution = defineOsp('67/1', {
  direction: 'out',
  title: 'Multi-constellation fix (SiRFstarV)',
  fields: {
    navValid: u32({ label: 'Validity', note: '0 is valid.' }),
    solutionInfo: u32({ label: 'Solution', bits: NAV_TYPE_LOW_BITS }),
    ...preciseTimeFields,
    ...utcFields,
    utcOffsetS: u8({ label: 'GPS − UTC', unit: 's' }),
    datum,
    clockBiasM: f64w({ label: 'Clock bias', unit: 'm' }, 100),
    ...clockErrorFields,
    ...positionFields,
    speedMps,
    courseDeg,
    climbMps,
    headingRateDegPerS,
    distanceM,
    headingErrorDeg,
    distanceError: u16(unconfirmed('Distance error')),
    horizontalErrorM,
    verticalErrorM,
    speedErrorMps,
    gdop: dop('GDOP'),
    pdop: dop('PDOP'),
    hdop: dop('HDOP'),
    vdop: dop('VDOP'),
    tdop: dop('TDOP'),
    satellitesUsed,
    satelliteMasks: array(u32({ label: 'Satellite masks' }), 5),
    additionalInfo: u32({ label: 'Additional mode' }),
  },
});

const startFields = {
  ttffSinceResetS: u16({ label: 'TTFF since reset', unit: 's', scale: 0.1 }),
  ttffSinceAidingS: u16({ label: 'TTFF since aiding', unit: 's', scale: 0.1 }),
  ttffFirstNavigationS: u16({ label: 'TTFF to first navigation', unit: 's', scale: 0.1 }),
  aidingPositionError: array(s32({ label: 'Aiding error north, east, down (raw)' }), 3),
  aidingTimeError: s32(unconfirmed('Aiding time error')),
  aidingFrequencyError: s16(unconfirmed('Aiding frequency error')),
  horizontalUncertainty: u8(unconfirmed('Horizontal uncertainty')),
  verticalUncertainty: u16(unconfirmed('Vertical uncertainty')),
  timeUncertainty: u8(unconfirmed('Time uncertainty')),
  frequencyUncertainty: u8(unconfirmed('Frequency uncertainty')),
  aidedEphemerides: u8({ label: 'Aided ephemerides' }),
  aidedAcquisitions: u8({ label: 'Aided acquisitions' }),
  navigationMode: u8(unconfirmed('Navigation mode')),
  positionMode: u8(unconfirmed('Position mode')),
  status: u16({ label: 'Status' }),
  startMode: u8({ label: 'Start', choices: { 0: 'Cold', 1: 'Warm', 2: 'Hot', 3: 'Fast' } }),
  aidingStatus: u8({ label: 'Aiding status' }),
};

export const startStatistics = defineOsp('225/6', {
  direction: 'out',
  title: 'Start statistics and the receiver’s own TTFF',
  note: 'Sent once per start, in the epoch of the first fix.',
  fields: startFields,
});

export const aidedStartStatistics = defineOsp('225/7', {
  direction: 'out',
  title: 'Start statistics of aided firmware',
  fields: { ...startFields, clockDrift: u32(unconfirmed('Clock drift')), spare: reserved(4) },
});
