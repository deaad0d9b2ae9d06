import { chooseColumns, columnsOf } from '../../shared/export/columns';
import { definitionFor } from '../../shared/protocol/catalogue';
import type { MessageDefinition } from '../../shared/protocol/definition';
import { isList, type FieldValue, type FieldValues } from '../../shared/protocol/field';
import { formatUtc, type UtcTime } from '../../shared/gnss/time';
import { csvLine, type CsvValue } from './csv';
import type { ExportContext, Exporter } from './exporter';

const NO_TIME: UtcTime = { utcDay: null, timeOfDayMs: null };

/** Frames wait for their epoch's time. In a stream without epochs, they go on without one. */
const MAX_WAITING_FRAMES = 50_000;

interface WaitingFrame {
  offset: number;
  number: number;
  talker: string;
  values: FieldValues;
}

function cellOf(value: FieldValue): CsvValue {
  if (isList(value)) return value.map(cellOf).join(' ');
  return typeof value === 'object' && value !== null ? JSON.stringify(value) : value;
}

function memberOf(value: FieldValue, member: string, row: number): FieldValue {
  const block = isList(value) ? value[row] : value;
  return typeof block === 'object' && block !== null && !isList(block) ? block[member] : null;
}

/** A row for each frame of one message, or for each of its repeated blocks. */
export function messageTable(
  definition: MessageDefinition,
  { out, simulated, isInRange, notes }: ExportContext,
  wanted?: readonly string[],
): Exporter {
  const columns = chooseColumns(columnsOf(definition.id), wanted);
  const paths = columns.map((column) => column.split('.'));
  const blockNames = new Set(
    paths.flatMap(([name = '', member]) => (member === undefined ? [] : [name])),
  );
  const waiting: WaitingFrame[] = [];
  let time = NO_TIME;
  let frameCount = 0;
  let tooShortCount = 0;
  out.text(csvLine(columns));

  function write({ number, talker, values }: WaitingFrame): void {
    if (!isInRange(time)) return;
    const own: Record<string, CsvValue> = {
      time_utc: formatUtc(time),
      frame: number,
      talker,
      simulated: simulated || null,
    };
    const lengths = [...blockNames]
      .map((name) => values[name])
      .map((each) => (isList(each) ? each.length : 1));
    for (let row = 0; row < Math.max(1, ...lengths); row++) {
      const cells = paths.map(([name = '', member]) =>
        member === undefined
          ? (own[name] ?? cellOf(values[name]))
          : cellOf(memberOf(values[name], member, row)),
      );
      out.text(csvLine(cells));
    }
  }

  function writeBefore(offset: number): void {
    const count = waiting.findIndex((frame) => frame.offset >= offset);
    for (const frame of waiting.splice(0, count < 0 ? waiting.length : count)) write(frame);
  }

  return {
    frame(frame, offset) {
      if (frame.id !== definition.id || definitionFor(frame) !== definition) return;
      const values = definition.decode(frame);
      if (values === null) tooShortCount++;
      else waiting.push({ offset, number: frameCount++, talker: frame.talker, values });
      if (waiting.length >= MAX_WAITING_FRAMES) {
        time = NO_TIME;
        writeBefore(Infinity);
      }
    },
    epoch(epoch) {
      writeBefore(epoch.offset);
      time = epoch;
    },
    finish() {
      writeBefore(Infinity);
      if (tooShortCount > 0)
        notes.push(`Left out as too short for their fields: ${tooShortCount}.`);
      else if (frameCount === 0) notes.push(`There is no message ${definition.id} in it.`);
    },
  };
}
