import { InputError } from '../base/errors';
import { findChoice } from '../input/choices';
import { COMMANDS } from '../protocol/catalogue';
import type { MessageDefinition } from '../protocol/definition';
import type { FieldInfo } from '../protocol/field';
import { parseFieldNumber } from './field-number';
import { parseRawCommand } from './raw';

/** `psrf103`, `osp232/32`, `cfg-rate`. The form is added where it is needed: `cfg-rate-poll`. */
export function commandName({ protocol, id, form }: MessageDefinition): string {
  if (protocol === 'osp') return `osp${id}`;
  const isMain = form === undefined || form === 'set';
  const isAlone = COMMANDS.filter((other) => other.id === id).length === 1;
  return (isMain || isAlone ? id : `${id}-${form}`).toLowerCase();
}

export function settableFields({ fields }: MessageDefinition): [string, FieldInfo][] {
  return Object.entries(fields).filter(([, { kind }]) => kind !== 'reserved');
}

export function findCommand(name: string): MessageDefinition | undefined {
  const plain = (text: string): string => text.toLowerCase().replace(/[-_.]/g, '/');
  const wanted = plain(name.replace(/^ubx-/i, ''));
  return COMMANDS.find((definition) => plain(commandName(definition)) === wanted);
}

/** A choice may be given by its name: `sentence=GSV`. */
function parseValue(text: string, name: string, info: FieldInfo): number | string {
  const { kind, choices = {} } = info;
  const named = Object.entries(choices).find(
    ([, label]) => label.toLowerCase() === text.toLowerCase(),
  );
  const written = named?.[0] ?? text;
  return kind === 'number' ? parseFieldNumber(written, name, info) : written;
}

/** A command's name with `field=value` words, or else a raw sentence or hex. */
export function parseTypedCommand(name: string, words: readonly string[]): Uint8Array {
  const definition = findCommand(name);
  if (definition === undefined) {
    // A comma first is what a shell leaves of a sentence in double quotes, and is not hex.
    if (/^\s*(\$|[0-9a-f][0-9a-f\s,x]*$)/i.test(name))
      return parseRawCommand([name, ...words].join(' '));
    throw new InputError(
      `No command is called "${name}". Give a $ sentence in single quotes, hex, or a name that "firstfix commands" lists.`,
    );
  }
  const fields = new Map(settableFields(definition));
  const values: Record<string, number | string> = {};
  for (const word of words) {
    const [, typedField = '', text = ''] = /^([^=]*)=(.*)$/.exec(word) ?? [];
    const field = findChoice([...fields.keys()], typedField) ?? '';
    const info = fields.get(field);
    if (info === undefined) {
      const known =
        fields.size === 0 ? 'no fields' : `FIELD=VALUE, with ${[...fields.keys()].join(', ')}`;
      throw new InputError(
        `"${word}" is not understood: ${commandName(definition)} takes ${known}.`,
      );
    }
    values[field] = parseValue(text, field, info);
  }
  return definition.encode(values);
}
