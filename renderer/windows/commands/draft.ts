import { parseFieldNumber } from '../../../shared/commands/field-number';
import { settableFields } from '../../../shared/commands/typed';
import type { MessageDefinition } from '../../../shared/protocol/definition';
import type { FieldValues } from '../../../shared/protocol/field';

/** A form as typed: the text of each field, valid or not. */
export type Draft = Readonly<Record<string, string>>;

export interface CheckedDraft {
  values: Record<string, number | string>;
  /** By field, as whole sentences. */
  problems: Readonly<Record<string, string>>;
  /** Null while there is a problem. */
  bytes: Uint8Array | null;
}

export function initialDraft(definition: MessageDefinition): Draft {
  return Object.fromEntries(
    settableFields(definition).map(([name, { initial = '' }]) => [name, String(initial)]),
  );
}

export function checkDraft(definition: MessageDefinition, draft: Draft): CheckedDraft {
  const values = Object.fromEntries(
    settableFields(definition).map(([name, info]) => {
      const text = draft[name] ?? '';
      return [name, info.kind === 'number' ? parseFieldNumber(text, name, info) : text];
    }),
  );
  const found = definition.check(values);
  const problems = Object.fromEntries(
    found.map(({ field, message }) => [
      field,
      `${definition.fields[field]?.label ?? field} ${message}.`,
    ]),
  );
  return { values, problems, bytes: found.length === 0 ? definition.encode(values) : null };
}

/** Those of `values` that the command has a field for. */
export function draftFrom(definition: MessageDefinition, values: FieldValues): Draft {
  return Object.fromEntries(
    settableFields(definition).flatMap(([name]) => {
      const value = values[name];
      return typeof value === 'number' || typeof value === 'string' ? [[name, String(value)]] : [];
    }),
  );
}
