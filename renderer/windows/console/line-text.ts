import { escapeUnprintable, fromLatin1, toHex } from '../../../shared/base/bytes';
import type { UtcAnchor } from '../../../shared/epoch/utc-anchors';
import type { ConsoleLine } from '../../../shared/ipc/views';
import { decodeFrame, titleOf } from '../../../shared/protocol/catalogue';
import {
  isSkippedFrame,
  REJECT_REASONS,
  type Direction,
  type Frame,
} from '../../../shared/protocol/frame';
import { asFrame } from '../../../shared/protocol/framer';
import { formatMessage, messageName } from '../../field-text';
import { formatMoment } from '../../history/session-time';
import { mainValuesOf } from './main-values';

export const LINE_FORMATS = ['text', 'hex', 'decoded'] as const;

export type LineFormat = (typeof LINE_FORMATS)[number];

/** As the host sees them. */
export const DIRECTION_NAMES: Readonly<Record<Direction, string>> = { out: 'RX', in: 'TX' };

const REASON_TEXTS: Readonly<Record<string, string>> = REJECT_REASONS;

type Identity = Pick<ConsoleLine, 'kind' | 'id'>;

/** What the message filter knows a line by. All rejected bytes count as one message, as do all events. */
export function filterKeyOf({ kind, id }: Identity): string {
  if (kind === 'rejected') return isSkippedFrame(id) ? id.toUpperCase() : 'Rejected';
  if (kind === 'mark') return id === 'marker' ? 'Marker' : 'Event';
  return messageName(id);
}

/** The message's name in words, or the reason for rejection. */
export function lineTitle({ kind, id }: Identity): string {
  if (kind === 'rejected') return REASON_TEXTS[id] ?? id;
  if (kind === 'mark') return id === 'marker' ? 'Marker' : 'Event on the link';
  return titleOf(id) ?? 'Unknown message';
}

export function frameOf({ kind, text }: ConsoleLine): Frame | null {
  return kind === 'rejected' || kind === 'mark' ? null : asFrame(fromLatin1(text));
}

/** A binary packet has no text, so it shows as hex in both. */
function bytesText({ kind, id, text }: ConsoleLine, format: LineFormat): string {
  return format === 'hex' || kind === 'osp' || kind === 'ubx' || isSkippedFrame(id)
    ? toHex(fromLatin1(text), ' ')
    : escapeUnprintable(kind === 'nmea' ? text.trimEnd() : text);
}

export function lineBody(line: ConsoleLine, format: LineFormat): string {
  if (line.kind === 'mark') return line.text;
  if (line.kind === 'rejected') return `${lineTitle(line)}: ${bytesText(line, format)}`;
  const isInWords = format === 'decoded' || (format === 'text' && line.kind !== 'nmea');
  const frame = isInWords ? frameOf(line) : null;
  if (frame === null) return bytesText(line, format);
  const message = decodeFrame(frame);
  if (format === 'text') {
    const words = [lineTitle(line), mainValuesOf(message)].filter((part) => part !== '');
    return `${words.join(': ')} · ${bytesText(line, format)}`;
  }
  const fields = formatMessage(message);
  if (message.undecoded !== undefined) return `${lineTitle(line)}: ${fields}`;
  return fields === '' ? lineTitle(line) : fields;
}

export function lineAsCopied(
  line: ConsoleLine,
  format: LineFormat,
  anchors: readonly UtcAnchor[],
): string {
  const direction = line.kind === 'mark' ? '' : DIRECTION_NAMES[line.direction];
  return [
    formatMoment(line.atMs, anchors),
    direction,
    filterKeyOf(line),
    lineBody(line, format),
  ].join('\t');
}

/** Cuts `text` so that every odd part is a match of `query`, in any case. */
export function splitAtMatches(text: string, query: string): string[] {
  if (query === '') return [text];
  return text.split(new RegExp(`(${query.replace(/[^\w\s]/g, '\\$&')})`, 'i'));
}
