import { cn0Samples, prn, SETTINGS, unconfirmed } from './codings';
import {
  array,
  block,
  counted,
  counter,
  f32,
  f64w,
  reserved,
  s16,
  toEnd,
  u16,
  u32,
  u8,
} from '../binary-fields';
import { preciseTimeFields } from './navigation';
import { defineOsp } from './packet';

export const navigationSubframe = defineOsp('8', {
  direction: 'out',
  title: 'Navigation message subframe',
  fields: { channel: u8({ label: 'Channel' }), prn, words: array(u32({ label: 'Words' }), 10) },
});

export const visibleList = defineOsp('13', {
  direction: 'out',
  title: 'Visible satellites',
  fields: {
    count: counter(u8({ label: 'Count' })),
    satellites: counted(
      block('Satellite', {
        prn,
        azimuthDeg: s16({ label: 'Azimuth', unit: '°' }),
        elevationDeg: s16({ label: 'Elevation', unit: '°' }),
      }),
      'Satellites',
    ),
  },
});

export const almanac = defineOsp('14', {
  direction: 'out',
  title: 'Almanac',
  fields: {
    prn,
    weekAndStatus: u16({
      label: 'Week and status',
      note: 'Bits 15–6 are the week modulo 1024; bits 5–0 are non-zero when usable.',
    }),
    data: array(u8({ label: 'Broadcast words 3–10' }), 24),
    checksum: u16({ label: 'Checksum', note: 'The sum of the 13 words after the PRN.' }),
  },
});

export const ephemeris = defineOsp('15', {
  direction: 'out',
  title: 'Ephemeris',
  fields: { prn, data: array(u8({ label: 'Subframes 1–3' }), 90) },
});

export const dgpsStatus = defineOsp('27', {
  direction: 'out',
  title: 'DGPS status',
  fields: {
    source: u8(SETTINGS.dgpsSource),
    agesS: array(u8({ label: 'Ages of the corrections', unit: 's' }), 12),
    spare: reserved(2),
    corrections: array(
      block('Correction', {
        prn,
        correctionM: s16({ label: 'Correction', unit: 'm', scale: 0.01 }),
      }),
      12,
      'Corrections',
    ),
  },
});

export const rawMeasurement = defineOsp('28', {
  direction: 'out',
  title: 'Raw measurement',
  note: 'Still contains the clock bias and drift of OSP 7.',
  fields: {
    channel: u8({ label: 'Channel' }),
    timeTagS: u32({ label: 'Receiver time', unit: 's', scale: 0.001 }),
    prn,
    softwareTimeS: f64w({ label: 'Time of week', unit: 's' }),
    pseudorangeM: f64w({ label: 'Pseudorange', unit: 'm' }),
    carrierFrequencyMps: f32({ label: 'Doppler and clock drift', unit: 'm/s' }),
    carrierPhaseM: f64w({ label: 'Carrier phase', unit: 'm' }),
    timeInTrackS: u16({ label: 'Time in track', unit: 's', scale: 0.001 }),
    syncFlags: u8(unconfirmed('Sync flags')),
    cn0DbHz: cn0Samples,
    deltaRangeIntervalS: u16({ label: 'Delta range interval', unit: 's', scale: 0.001 }),
    meanDeltaRangeTimeS: u16({ label: 'Mean delta range time', unit: 's', scale: 0.001 }),
    extrapolationTimeS: s16({ label: 'Extrapolation time', unit: 's', scale: 0.001 }),
    phaseErrorCount: u8({ label: 'Phase errors in the last second' }),
    lowPowerCount: u8({ label: 'Low-power samples in the last second' }),
  },
});

export const satelliteState = defineOsp('30', {
  direction: 'out',
  title: 'Satellite state',
  fields: {
    prn,
    towS: f64w({ label: 'Time of week', unit: 's' }),
    positionM: array(f64w({ label: 'ECEF position', unit: 'm' }), 3),
    velocityMps: array(f64w({ label: 'ECEF velocity', unit: 'm/s' }), 3),
    clockBiasS: f64w({ label: 'Clock bias', unit: 's' }),
    clockDrift: f32({ label: 'Clock drift', unit: 's/s' }),
    ephemerisFlag: u8(unconfirmed('Orbit source')),
    spare: reserved(8),
    ionosphereDelayM: f32({ label: 'Ionospheric delay', unit: 'm' }),
  },
});

export const sbasStatus = defineOsp('50', {
  direction: 'out',
  title: 'SBAS status',
  promised: true,
  fields: {
    prn: u8({ label: 'SBAS PRN', choices: { 0: 'Automatic, or none' } }),
    sbasMode: u8(SETTINGS.sbasMode),
    timeoutS: u8({ label: 'Correction time-out', unit: 's' }),
    flags: u8({ label: 'Flags', bits: [{ bit: 3, label: 'PRN chosen by the user' }] }),
    spare: reserved(8),
  },
});

export const multiConstellationSatellites = defineOsp('67/16', {
  direction: 'out',
  title: 'Multi-constellation satellites (SiRFstarV)',
  fields: {
    ...preciseTimeFields,
    sequence: u8({ label: 'Sequence', note: 'High nibble: messages in the group. Low: this one.' }),
    satelliteCount: u8({ label: 'Satellites in the group' }),
    satellites: toEnd(
      block('Satellite', {
        identity: u16({
          label: 'Identity',
          note: 'The low byte is the PRN or slot; 0 is an empty place.',
          bits: [
            {
              bit: 13,
              label: 'System',
              choices: ['GPS or QZSS', 'SBAS', 'GLONASS', 'Galileo', 'BeiDou'],
            },
          ],
        }),
        azimuthDeg: u16({ label: 'Azimuth', unit: '°', scale: 0.1 }),
        elevationDeg: u16({ label: 'Elevation', unit: '°', scale: 0.1 }),
        cn0DbHz: u16({ label: 'C/N0', unit: 'dB-Hz', scale: 0.1 }),
        status: u32({ label: 'Status', bits: [{ bit: 15, label: 'Used in the fix' }] }),
      }),
      0,
      'Satellites',
    ),
  },
});
