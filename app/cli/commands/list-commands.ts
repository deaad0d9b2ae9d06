import { commandName, findCommand, settableFields } from '../../../shared/commands/typed';
import { InputError } from '../../../shared/base/errors';
import { COMMANDS } from '../../../shared/protocol/catalogue';
import type { MessageDefinition } from '../../../shared/protocol/definition';
import type { FieldInfo } from '../../../shared/protocol/field';

function heading(definition: MessageDefinition): string {
  const caveat = definition.promised ? '' : ' (not promised by the L50)';
  return `${commandName(definition).padEnd(12)}${definition.title}${caveat}`;
}

function describeField({
  label,
  unit,
  min,
  max,
  choices = {},
  bits = [],
  note,
}: FieldInfo): string[] {
  const range = min === undefined || max === undefined ? '' : `, ${min} to ${max}`;
  return [
    `${label}${range}${unit === undefined ? '' : ` ${unit}`}. ${note ?? ''}`.trimEnd(),
    ...Object.entries(choices).map(([value, meaning]) => `${value}: ${meaning}`),
    ...bits.map(({ bit, label: meaning }) => `+${2 ** bit}: ${meaning}`),
  ];
}

export function printCommands(name?: string): void {
  if (name === undefined) {
    for (const definition of COMMANDS) console.log(heading(definition));
    return;
  }
  const definition = findCommand(name);
  if (definition === undefined)
    throw new InputError(`No command is called "${name}". "firstfix commands" lists them.`);
  console.log([heading(definition), definition.note].join('\n').trimEnd());
  for (const [field, info] of settableFields(definition)) {
    console.log(`\n  ${field}=${info.initial ?? ''}\n    ${describeField(info).join('\n    ')}`);
  }
}
