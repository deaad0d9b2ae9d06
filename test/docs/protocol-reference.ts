import { readFileSync } from 'node:fs';
import { toHex, toLatin1 } from '../../shared/base/bytes';
import { MESSAGES, NAMED_ONLY } from '../../shared/protocol/catalogue';
import { REJECT_REASONS } from '../../shared/protocol/frame';
import { asFrame } from '../../shared/protocol/framer';
import { MAX_SENTENCE_BYTES } from '../../shared/protocol/nmea/sentence';
import {
  HEADER_BYTES,
  MAX_RECEIVED_PAYLOAD_BYTES,
  MAX_SENT_PAYLOAD_BYTES,
} from '../../shared/protocol/osp/packet';
import { FAMILY_NAMES, FAMILY_TITLES } from '../../shared/families/names';
import { MAX_UBX_PAYLOAD_BYTES, UBX_HEADER_BYTES } from '../../shared/protocol/ubx/framing';

const code = (text) => `\`${text}\``;
const row = (cells) => `| ${cells.join(' | ')} |`;
const table = (heads, rows) => [heads, heads.map(() => '---'), ...rows].map(row).join('\n');
const nameOf = ({ protocol, id }) => (protocol === 'osp' ? `OSP ${id}` : id);
const headingOf = (definition) => `${nameOf(definition)}: ${definition.title}`;
const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');

/** Lists that only count up, such as one bit for each PRN, show their ends. */
const shortened = (items) =>
  items.length > 16
    ? items
        .filter(
          (item, n) =>
            !/PRN \d/.test(item) || !/PRN \d/.test(items[n - 1]) || n === items.length - 1,
        )
        .join('; ')
        .replace(/; ([^;]*)$/, ' … $1')
    : items.join('; ');

function bitText({ bit, label, choices }) {
  if (choices === undefined) return `bit ${bit}: ${label}`;
  const top = bit + Math.ceil(Math.log2(choices.length)) - 1;
  const values = choices.map((choice, value) => `${value} = ${choice}`).join(' / ');
  return `${top > bit ? `bits ${top}–${bit}` : `bit ${bit}`}: ${label} (${values})`;
}

function meaningOf({ label, choices, bits, min, max, cap, initial, note }, isCommand) {
  const sentences = [
    label,
    choices && shortened(Object.entries(choices).map(([value, name]) => `${value} = ${name}`)),
    bits && shortened(bits.map(bitText)).replace('bit', 'Bit'),
    isCommand && min !== undefined && `From ${min} to ${max}`,
    cap && `${cap} means ${cap} or worse`,
    isCommand && initial !== undefined && `Default ${initial}`,
  ];
  return [...sentences.filter(Boolean).map((sentence) => `${sentence}.`), note].join(' ').trim();
}

function unitOf({ step = 1, unit = '' }) {
  const scale = String(step).length > 10 ? `1/${Math.round(1 / step)}` : step;
  return `${step === 1 ? '' : scale} ${unit}`.trim();
}

function fieldRows(fields, definition, placeOf, prefix = '') {
  return Object.entries(fields).flatMap(([name, info]) => {
    if (info.kind === 'reserved') return [];
    const meaning = meaningOf(info, definition.direction === 'in');
    const own = [
      placeOf(name),
      code(prefix + name),
      info.wireType,
      unitOf(info.item ?? info),
      meaning,
    ];
    const members = info.item?.members ?? {};
    return [own, ...fieldRows(members, definition, () => '', `${name}[].`)];
  });
}

function section(definition) {
  const { protocol, direction, promised, note, fields } = definition;
  const bytes = definition.encode({
    commandSid: 0,
    navigationStatus: 'V',
    systemId: 1,
    signalId: 1,
  });
  const readings = definition.inspect(asFrame(bytes));
  const placeOf = (name) => {
    const { start } = readings.find((reading) => reading.name === name);
    if (['customerVersion', 'signalId'].includes(name)) return 'last';
    if (protocol !== 'nmea') return start - (protocol === 'osp' ? HEADER_BYTES : UBX_HEADER_BYTES);
    return name === 'satellites' ? 4 : toLatin1(bytes, 0, start).split(',').length - 1;
  };
  const rows = fieldRows(fields, definition, placeOf);
  const wire = protocol !== 'nmea' ? toHex(bytes, ' ') : toLatin1(bytes).trim();
  return [
    `### ${headingOf(definition)}`,
    [promised ? '' : 'Not in the L50’s manual.', note].join(' ').trim(),
    direction === 'in' && `With its defaults: ${code(wire)}`,
    rows.length > 0 &&
      table(
        [protocol !== 'nmea' ? 'Offset' : 'Place', 'Field', 'On the wire', 'Unit', 'Meaning'],
        rows,
      ),
  ]
    .filter(Boolean)
    .join('\n\n');
}

const isL50s = (protocol) => (each) =>
  each.protocol === protocol && (each.family ?? 'sirf') === 'sirf';

const GROUPS = [
  ['NMEA', isL50s('nmea')],
  ['OSP', isL50s('osp')],
  ...FAMILY_NAMES.slice(1).map((name) => [FAMILY_TITLES[name], ({ family }) => family === name]),
]
  .flatMap(([name, isIn]) =>
    Object.entries({ out: 'from the receiver', in: 'commands' }).map(([direction, words]) => ({
      title: `${name} ${words}`,
      definitions: MESSAGES.filter((each) => isIn(each) && each.direction === direction),
    })),
  )
  .filter(({ definitions }) => definitions.length > 0);

/** Fills the template's `{{name}}` places from the definitions. */
export function protocolReference() {
  const link = (definition) => `[${definition.key}](#${anchorOf(headingOf(definition))})`;
  const parts = {
    contents: table(
      ['Messages', 'IDs'],
      GROUPS.map(({ title, definitions }) => [title, definitions.map(link).join(', ')]),
    ),
    maxSentenceBytes: MAX_SENTENCE_BYTES,
    maxReceivedPayloadBytes: MAX_RECEIVED_PAYLOAD_BYTES,
    maxSentPayloadBytes: MAX_SENT_PAYLOAD_BYTES,
    maxUbxPayloadBytes: MAX_UBX_PAYLOAD_BYTES,
    rejections: table(
      ['Reason', 'Meaning'],
      Object.entries(REJECT_REASONS).map(([name, meaning]) => [code(name), meaning]),
    ),
    messages: GROUPS.flatMap(({ title, definitions }) => [
      `## ${title}`,
      ...definitions.map(section),
    ]).join('\n\n'),
    namedOnly: table(
      ['ID', 'Name'],
      [...NAMED_ONLY].sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true })),
    ),
  };
  const template = readFileSync(new URL('protocol-template.md', import.meta.url), 'utf8');
  return template.replace(/\{\{(\w+)\}\}/g, (_, name) => parts[name]);
}
