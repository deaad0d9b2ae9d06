import { CHANNEL_STATE_BITS, cn0Mean, cn0Samples, prn, towCentiseconds, week10 } from './codings';
import { block, toEnd, u16, u8 } from './fields';
import { defineOsp } from './packet';

const MIN_CHANNELS = 12;

const header = {
  week10,
  towS: towCentiseconds,
  channelCount: u8({ label: 'Channels', initial: MIN_CHANNELS }),
};

const channel = {
  prn,
  azimuthDeg: u8({ label: 'Azimuth', unit: '°', scale: 1.5 }),
  elevationDeg: u8({ label: 'Elevation', unit: '°', scale: 0.5 }),
  state: u16({ label: 'State', bits: CHANNEL_STATE_BITS }),
};

export const trackerData = defineOsp('4', {
  direction: 'out',
  title: 'Tracker data',
  promised: true,
  note: 'PRN 0 is an idle channel. Azimuth and elevation are both 0 until they are known.',
  fields: {
    ...header,
    channels: toEnd(
      block('Channel', { ...channel, cn0DbHz: cn0Samples }),
      MIN_CHANNELS,
      'Channel table',
    ),
  },
});

/** The same message as epochs need it, with one C/N0 for each channel. Not in the catalogue. */
export const trackerMeans = defineOsp(trackerData.id, {
  direction: 'out',
  title: trackerData.title,
  fields: {
    ...header,
    channels: toEnd(
      block('Channel', { ...channel, cn0DbHz: cn0Mean }),
      MIN_CHANNELS,
      'Channel table',
    ),
  },
});
