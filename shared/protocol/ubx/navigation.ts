import { block, counted, counter, reserved, type SizedField } from '../binary-fields';
import type { BitMeaning } from '../field';
import { defineUbx, defineUbxPoll, s16, s32, s8, u16, u32, u8 } from './define';

/** What a receiver without a fix gives for every DOP. */
export const UBX_NO_DOP = 99.99;

const towS = u32({ label: 'Time of week', unit: 's', scale: 0.001 });
const nanosecondsNs = s32({ label: 'To add to the time', unit: 'ns' });
const timeErrorNs = u32({ label: 'Time error', unit: 'ns' });
const satellitesUsed = u8({ label: 'Satellites used' });
const dop = (label: string): SizedField<number> => u16({ label, scale: 0.01, cap: UBX_NO_DOP });
const angle = (label: string): SizedField<number> => s32({ label, unit: '°', scale: 1e-5 });

const calendar = {
  year: u16({ label: 'UTC year' }),
  month: u8({ label: 'Month' }),
  day: u8({ label: 'Day' }),
  hour: u8({ label: 'Hour' }),
  minute: u8({ label: 'Minute' }),
  second: u8({ label: 'Second' }),
};

const fixType = u8({
  label: 'Fix type',
  note: 'It counts only with the fix-OK flag.',
  choices: {
    0: 'No fix',
    1: 'Dead reckoning',
    2: '2D',
    3: '3D',
    4: 'GNSS with dead reckoning',
    5: 'Time only',
  },
});

const FIX_BITS: readonly BitMeaning[] = [
  { bit: 0, label: 'Fix OK' },
  { bit: 1, label: 'Differential' },
];
const RTK_BITS: BitMeaning = { bit: 6, label: 'RTK', choices: ['None', 'Float', 'Fixed'] };

const solutionFlags = u8({
  label: 'Flags',
  bits: [...FIX_BITS, { bit: 2, label: 'Week known' }, { bit: 3, label: 'Time of week known' }],
});

const position = {
  longitudeDeg: s32({ label: 'Longitude', unit: '°', scale: 1e-7 }),
  latitudeDeg: s32({ label: 'Latitude', unit: '°', scale: 1e-7 }),
  altitudeEllipsoidM: s32({ label: 'Altitude above the ellipsoid', unit: 'm', scale: 0.001 }),
  altitudeMslM: s32({ label: 'Altitude above sea level', unit: 'm', scale: 0.001 }),
  horizontalErrorM: u32({ label: 'Horizontal error', unit: 'm', scale: 0.001 }),
  verticalErrorM: u32({ label: 'Vertical error', unit: 'm', scale: 0.001 }),
};

const millimetresPerS = (label: string): SizedField<number> =>
  s32({ label, unit: 'm/s', scale: 0.001 });
const centimetresPerS = (label: string): SizedField<number> =>
  s32({ label, unit: 'm/s', scale: 0.01 });
const centimetres = (label: string): SizedField<number> => s32({ label, unit: 'm', scale: 0.01 });

export const navPvt = defineUbx('NAV-PVT', {
  direction: 'out',
  title: 'Position, velocity and time',
  note: 'From generation 7. Before a fix the date is plausible but false: go by the validity bits.',
  fields: {
    towS,
    ...calendar,
    valid: u8({
      label: 'Validity',
      bits: [
        { bit: 0, label: 'Date valid' },
        { bit: 1, label: 'Time valid' },
        { bit: 2, label: 'Fully resolved' },
      ],
    }),
    timeErrorNs,
    nanosecondsNs,
    fixType,
    flags: u8({ label: 'Flags', bits: [...FIX_BITS, RTK_BITS] }),
    confirmation: u8({
      label: 'Confirmation',
      bits: [
        { bit: 5, label: 'Available' },
        { bit: 6, label: 'Date confirmed' },
        { bit: 7, label: 'Time confirmed' },
      ],
    }),
    satellitesUsed,
    ...position,
    northMps: millimetresPerS('Velocity north'),
    eastMps: millimetresPerS('Velocity east'),
    downMps: millimetresPerS('Velocity down'),
    speedMps: millimetresPerS('Speed'),
    courseDeg: angle('Course'),
    speedErrorMps: u32({ label: 'Speed error', unit: 'm/s', scale: 0.001 }),
    courseErrorDeg: u32({ label: 'Course error', unit: '°', scale: 1e-5 }),
    pdop: dop('PDOP'),
    positionFlags: u16({
      label: 'Position flags',
      note: 'Newer firmware only.',
      bits: [{ bit: 0, label: 'Position invalid' }],
    }),
    spare: reserved(4),
  },
});

export const navStatus = defineUbx('NAV-STATUS', {
  direction: 'out',
  title: 'Fix status and TTFF',
  fields: {
    towS,
    fixType,
    flags: solutionFlags,
    fixStatus: u8({ label: 'Fix status', bits: [{ bit: 0, label: 'Corrections available' }] }),
    moreFlags: u8({
      label: 'More flags',
      bits: [
        { bit: 3, label: 'Spoofing', choices: ['Unknown', 'None', 'Suspected', 'Several signs'] },
        RTK_BITS,
      ],
    }),
    ttffMs: u32({ label: 'Time to first fix', unit: 'ms' }),
    sinceStartMs: u32({ label: 'Time since start-up or reset', unit: 'ms' }),
  },
});

export const navStatusPoll = defineUbxPoll('NAV-STATUS', 'Poll fix status and TTFF');

export const navDop = defineUbx('NAV-DOP', {
  direction: 'out',
  title: 'Dilution of precision',
  fields: {
    towS,
    gdop: dop('GDOP'),
    pdop: dop('PDOP'),
    tdop: dop('TDOP'),
    vdop: dop('VDOP'),
    hdop: dop('HDOP'),
    ndop: dop('North DOP'),
    edop: dop('East DOP'),
  },
});

export const navEoe = defineUbx('NAV-EOE', {
  direction: 'out',
  title: 'End of epoch',
  fields: { towS },
});

export const navPosllh = defineUbx('NAV-POSLLH', {
  direction: 'out',
  title: 'Position',
  note: 'Only NAV-SOL or NAV-STATUS tells whether it is a fix.',
  fields: { towS, ...position },
});

export const navSol = defineUbx('NAV-SOL', {
  direction: 'out',
  title: 'ECEF solution',
  fields: {
    towS,
    nanosecondsNs,
    week: s16({ label: 'GPS week' }),
    fixType,
    flags: solutionFlags,
    ecefXM: centimetres('ECEF X'),
    ecefYM: centimetres('ECEF Y'),
    ecefZM: centimetres('ECEF Z'),
    positionErrorM: u32({ label: '3D error', unit: 'm', scale: 0.01 }),
    ecefXMps: centimetresPerS('Velocity X'),
    ecefYMps: centimetresPerS('Velocity Y'),
    ecefZMps: centimetresPerS('Velocity Z'),
    speedErrorMps: u32({ label: 'Speed error', unit: 'm/s', scale: 0.01 }),
    pdop: dop('PDOP'),
    spare: reserved(1),
    satellitesUsed,
    spareEnd: reserved(4),
  },
});

export const navVelned = defineUbx('NAV-VELNED', {
  direction: 'out',
  title: 'Velocity',
  fields: {
    towS,
    northMps: centimetresPerS('Velocity north'),
    eastMps: centimetresPerS('Velocity east'),
    downMps: centimetresPerS('Velocity down'),
    speed3dMps: u32({ label: 'Speed in 3D', unit: 'm/s', scale: 0.01 }),
    speedMps: u32({ label: 'Speed', unit: 'm/s', scale: 0.01 }),
    courseDeg: angle('Course'),
    speedErrorMps: u32({ label: 'Speed error', unit: 'm/s', scale: 0.01 }),
    courseErrorDeg: u32({ label: 'Course error', unit: '°', scale: 1e-5 }),
  },
});

export const navTimeutc = defineUbx('NAV-TIMEUTC', {
  direction: 'out',
  title: 'UTC time',
  fields: {
    towS,
    timeErrorNs,
    nanosecondsNs,
    ...calendar,
    valid: u8({
      label: 'Validity',
      bits: [
        { bit: 0, label: 'Time of week known' },
        { bit: 1, label: 'Week known' },
        { bit: 2, label: 'UTC valid' },
      ],
    }),
  },
});

const SIGNAL_QUALITY: BitMeaning = {
  bit: 0,
  label: 'Signal',
  choices: [
    'None',
    'Searching',
    'Acquired',
    'Unusable',
    'Code locked',
    ...Array<string>(3).fill('Carrier locked'),
  ],
};

const signalAndPlace = {
  cn0DbHz: u8({ label: 'C/N0', unit: 'dB-Hz', note: '0 if not tracked.' }),
  elevationDeg: s8({
    label: 'Elevation',
    unit: '°',
    note: '−91 if unknown, and the azimuth with it.',
  }),
  azimuthDeg: s16({ label: 'Azimuth', unit: '°' }),
};

export const navSat = defineUbx('NAV-SAT', {
  direction: 'out',
  title: 'Satellites',
  note: 'From generation 8.',
  fields: {
    towS,
    version: reserved(1, 1),
    count: counter(u8({ label: 'Satellites listed' })),
    spare: reserved(2),
    satellites: counted(
      block('Satellite', {
        systemId: u8({
          label: 'System',
          choices: {
            0: 'GPS',
            1: 'SBAS',
            2: 'Galileo',
            3: 'BeiDou',
            4: 'IMES',
            5: 'QZSS',
            6: 'GLONASS',
            7: 'NavIC',
          },
        }),
        prn: u8({ label: 'Number', note: '255 is an unknown GLONASS slot.' }),
        ...signalAndPlace,
        residualM: s16({ label: 'Range residual', unit: 'm', scale: 0.1 }),
        flags: u32({
          label: 'Flags',
          bits: [
            SIGNAL_QUALITY,
            { bit: 3, label: 'Used' },
            { bit: 4, label: 'Health', choices: ['Unknown', 'Good', 'Bad'] },
            {
              bit: 8,
              label: 'Orbit',
              choices: [
                'None',
                'Ephemeris',
                'Almanac',
                'AssistNow Offline',
                'AssistNow Autonomous',
              ],
            },
            { bit: 11, label: 'Ephemeris held' },
            { bit: 12, label: 'Almanac held' },
          ],
        }),
      }),
      'Satellites',
    ),
  },
});

export const navSvinfo = defineUbx('NAV-SVINFO', {
  direction: 'out',
  title: 'Channels',
  note: 'Up to generation 8.',
  fields: {
    towS,
    count: counter(u8({ label: 'Channels listed' })),
    globalFlags: u8({
      label: 'Chip',
      bits: [{ bit: 0, label: 'Generation', choices: ['4 or older', '5', '6', '7', '8'] }],
    }),
    spare: reserved(2),
    satellites: counted(
      block('Channel', {
        channel: u8({ label: 'Channel', note: '255 is none.' }),
        prn: u8({ label: 'Number' }),
        flags: u8({
          label: 'Flags',
          bits: [
            { bit: 0, label: 'Used' },
            { bit: 2, label: 'Orbit held' },
            { bit: 3, label: 'From an ephemeris' },
            { bit: 4, label: 'Unhealthy' },
            { bit: 6, label: 'From AssistNow Autonomous' },
          ],
        }),
        quality: u8({ label: 'Quality', bits: [SIGNAL_QUALITY] }),
        ...signalAndPlace,
        residualM: centimetres('Range residual'),
      }),
      'Channels',
    ),
  },
});
