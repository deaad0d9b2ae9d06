import { DOP_CAP, OK_TO_SEND } from '../common-fields';
import type { Field } from '../field';
import { optional } from '../record';
import { latitude, longitude, magneticVariation } from './angle-fields';
import { count, decimal, hexDigit, integer, letter, measured, restOfLine, text } from './fields';
import { satellitesInView, usedSatellites } from './satellite-fields';
import { defineNmea } from './sentence';
import { longDate, shortDate, utcTime } from './time-fields';

export const MPS_PER_KNOT = 1852 / 3600;
export const MPS_PER_KMH = 1 / 3.6;
const M_PER_FOOT = 0.3048;

const status = letter({ label: 'Status', choices: { A: 'Valid', V: 'Invalid' } });

const mode = letter({
  label: 'Mode',
  choices: {
    N: 'No fix',
    A: 'Autonomous',
    D: 'Differential',
    E: 'Dead reckoning',
    R: 'Coarse on SiRF, and maybe kilometres out; RTK fixed on other makes',
    F: 'RTK float',
    P: 'Precise',
    M: 'Manual',
    S: 'Simulated',
  },
});

const speedMps = decimal({
  label: 'Speed',
  unit: 'm/s',
  decimals: 2,
  min: 0,
  wireUnit: { name: 'knots', factor: MPS_PER_KNOT },
});

const COURSE = { label: 'Course', unit: '°', decimals: 2, min: 0, max: 360 };
const courseDeg = decimal(COURSE);
const dop = (label: string): Field<number | null> =>
  decimal({ label, decimals: 1, cap: DOP_CAP, min: 0 });

const metres = (label: string): Field<number | null> => decimal({ label, unit: 'm', decimals: 1 });
const height = (label: string): Field<number | null> =>
  measured({ label, unit: 'm', decimals: 1 }, { M: 1, F: M_PER_FOOT, FT: M_PER_FOOT });

const navigationStatus = optional(
  letter({
    label: 'Navigation status',
    choices: { S: 'Safe', C: 'Caution', U: 'Unsafe', V: 'Not given' },
  }),
);

const corrections = {
  dgpsAgeS: decimal({ label: 'Age of corrections', unit: 's', decimals: 1 }),
  dgpsStation: text({ label: 'Reference station' }),
};

export const rmc = defineNmea('RMC', {
  direction: 'out',
  title: 'Position, velocity and date',
  promised: true,
  fields: {
    utcTime,
    status,
    latitudeDeg: latitude,
    longitudeDeg: longitude,
    speedMps,
    courseDeg,
    utcDate: shortDate,
    magneticVariationDeg: magneticVariation,
    mode,
    navigationStatus,
  },
});

export const vtg = defineNmea('VTG', {
  direction: 'out',
  title: 'Course and speed',
  promised: true,
  fields: {
    courseDeg: measured({ ...COURSE, bareFieldsLeft: 4 }, { T: 1 }),
    magneticCourseDeg: measured(
      { label: 'Magnetic course', unit: '°', decimals: 2, bareFieldsLeft: 3 },
      { M: 1 },
    ),
    speedMps: measured(
      { label: 'Speed', unit: 'm/s', decimals: 2, wireType: 'knots', bareFieldsLeft: 2, min: 0 },
      { N: MPS_PER_KNOT, K: MPS_PER_KMH },
    ),
    speedFromKmhMps: measured(
      {
        label: 'Speed, from km/h',
        unit: 'm/s',
        decimals: 1,
        wireType: 'km/h',
        bareFieldsLeft: 1,
        min: 0,
      },
      { K: MPS_PER_KMH, N: MPS_PER_KNOT },
    ),
    mode,
  },
});

export const gga = defineNmea('GGA', {
  direction: 'out',
  title: 'Fix data',
  promised: true,
  fields: {
    utcTime,
    latitudeDeg: latitude,
    longitudeDeg: longitude,
    quality: integer({
      label: 'Quality',
      choices: {
        0: 'No fix',
        1: 'GPS',
        2: 'Differential',
        3: 'PPS',
        4: 'RTK fixed',
        5: 'RTK float',
        6: 'Dead reckoning',
        7: 'Manual',
        8: 'Simulated',
        9: 'SBAS',
      },
    }),
    satellitesUsed: count({ label: 'Satellites used' }, 2),
    hdop: dop('HDOP'),
    altitudeMslM: height('Altitude above sea level'),
    geoidSeparationM: height('Geoid separation'),
    ...corrections,
  },
});

export const gns = defineNmea('GNS', {
  direction: 'out',
  title: 'Multi-system fix data',
  fields: {
    utcTime,
    latitudeDeg: latitude,
    longitudeDeg: longitude,
    mode: text({ label: 'Mode', note: 'A letter for each system, as in RMC.' }),
    satellitesUsed: count({ label: 'Satellites used' }, 2),
    hdop: dop('HDOP'),
    altitudeMslM: metres('Altitude above sea level'),
    geoidSeparationM: metres('Geoid separation'),
    ...corrections,
    navigationStatus,
  },
});

export const gst = defineNmea('GST', {
  direction: 'out',
  title: 'Error statistics',
  note: 'Each error is one standard deviation.',
  fields: {
    utcTime,
    rangeRmsM: metres('RMS of the ranges'),
    majorAxisM: metres('Semi-major axis'),
    minorAxisM: metres('Semi-minor axis'),
    orientationDeg: decimal({ label: 'Direction of the major axis', unit: '°', decimals: 1 }),
    latitudeErrorM: metres('Latitude error'),
    longitudeErrorM: metres('Longitude error'),
    altitudeErrorM: metres('Altitude error'),
  },
});

const systemId = hexDigit({
  label: 'System',
  choices: { 1: 'GPS', 2: 'GLONASS', 3: 'Galileo', 4: 'BeiDou', 5: 'QZSS', 6: 'NavIC' },
});

const gsaFields = {
  selection: letter({ label: '2D or 3D', choices: { A: 'Automatic', M: 'Forced' } }),
  fixType: integer({ label: 'Fix type', choices: { 1: 'No fix', 2: '2D', 3: '3D' } }),
  prns: usedSatellites,
  pdop: dop('PDOP'),
  hdop: dop('HDOP'),
  vdop: dop('VDOP'),
  systemId,
};

export const gsa = defineNmea('GSA', {
  direction: 'out',
  title: 'Fix type, satellites used and DOP',
  promised: true,
  fields: gsaFields,
});

export const pqgsa = defineNmea('PQGSA', {
  direction: 'out',
  title: 'Quectel’s GSA for BeiDou and QZSS',
  fields: gsaFields,
});

const gsvFields = {
  sentenceCount: integer({ label: 'Sentences in the group' }),
  sentenceNumber: integer({ label: 'This sentence' }),
  satellitesInView: integer({ label: 'Satellites in view' }, 2),
  satellites: satellitesInView(1),
  signalId: hexDigit({ label: 'Signal' }),
};

export const gsv = defineNmea('GSV', {
  direction: 'out',
  title: 'Satellites in view',
  promised: true,
  fields: gsvFields,
});

/** Its place must be kept while it is empty, because the system follows it. */
const innerSignalId: Field<number | undefined> = {
  ...gsvFields.signalId,
  write(value, writer) {
    if (value === undefined) writer.parts.push('');
    else gsvFields.signalId.write(value, writer);
  },
};

export const pqgsv = defineNmea('PQGSV', {
  direction: 'out',
  title: 'Quectel’s GSV for BeiDou and QZSS',
  fields: { ...gsvFields, satellites: satellitesInView(2), signalId: innerSignalId, systemId },
});

export const gll = defineNmea('GLL', {
  direction: 'out',
  title: 'Position',
  promised: true,
  fields: { latitudeDeg: latitude, longitudeDeg: longitude, utcTime, status, mode },
});

export const zda = defineNmea('ZDA', {
  direction: 'out',
  title: 'Time and date',
  promised: true,
  note: 'Names the 1PPS pulse just past, so its time need not be that of the fix around it.',
  fields: {
    utcTime,
    utcDate: longDate,
    zoneHours: integer({ label: 'Local zone hours', unit: 'h' }, 2),
    zoneMinutes: integer({ label: 'Local zone minutes', unit: 'min' }, 2),
  },
});

export const nmeaOkToSend = defineNmea('PSRF150', {
  direction: 'out',
  title: 'OkToSend',
  promised: true,
  fields: { okToSend: integer(OK_TO_SEND) },
});

export const nmeaVersion = defineNmea('PSRF195', {
  direction: 'out',
  title: 'Software version',
  fields: { version: restOfLine({ label: 'Version' }) },
});

export const nmeaErrorEstimates = defineNmea('PSRFEPE', {
  direction: 'out',
  title: 'Error estimates',
  fields: {
    utcTime,
    status,
    hdop: dop('HDOP'),
    horizontalErrorM: decimal({ label: 'Horizontal error', unit: 'm', decimals: 2 }),
    verticalErrorM: decimal({ label: 'Vertical error', unit: 'm', decimals: 2 }),
    speedErrorMps: decimal({ label: 'Speed error', unit: 'm/s', decimals: 1 }),
    headingErrorDeg: decimal({ label: 'Heading error', unit: '°', decimals: 1 }),
  },
});

export const nmeaText = defineNmea('PSRFTXT', {
  direction: 'out',
  title: 'Text',
  fields: { text: restOfLine({ label: 'Text' }) },
});
