import { cursorOver, type Cursor } from '../field';
import type { Frame } from '../frame';
import { CHANNEL_STATE_BITS, cn0Sum, cn0Samples, prn, towCentiseconds, week10 } from './codings';
import { block, toEnd, u16, u8 } from '../binary-fields';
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

// Epochs read this message a channel at a time, with one C/N0 each. That spares a list and an
// object for every channel, which is most of the cost of decoding a log.

const headerBlock = block('Header', header);

export const channelWithSum = block('Channel', { ...channel, cn0Sum });

/** Null when the frame is too short. */
export function trackerTowS({ buffer, fieldsStart, fieldsEnd }: Frame): number | null {
  if (fieldsEnd - fieldsStart < headerBlock.size + MIN_CHANNELS * channelWithSum.size) return null;
  return headerBlock.read(cursorOver(buffer, fieldsStart, fieldsEnd)).towS;
}

/** At the first channel, with their number as its `count`. */
export function channelCursor({ buffer, fieldsStart, fieldsEnd }: Frame): Cursor {
  const cursor = cursorOver(buffer, fieldsStart + headerBlock.size, fieldsEnd);
  cursor.count = Math.floor((fieldsEnd - cursor.at) / channelWithSum.size);
  return cursor;
}
