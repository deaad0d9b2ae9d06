import type { Command } from 'commander';
import { InputError } from '../../../shared/base/errors';
import type { FamilyName } from '../../../shared/families/names';
import type { MessageDefinition } from '../../../shared/protocol/definition';
import type { FieldInfo } from '../../../shared/protocol/field';
import { print } from '../exit';
import { examples, familyName } from '../options';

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

async function printCommands(
  name: string | undefined,
  { family }: { family?: FamilyName },
): Promise<void> {
  const { commandName, findCommand, settableFields } =
    await import('../../../shared/commands/typed');
  const { COMMANDS } = await import('../../../shared/protocol/catalogue');
  const heading = (definition: MessageDefinition): string => {
    const caveat = definition.promised ? '' : ' (not in the L50’s manual)';
    return `${commandName(definition).padEnd(22)} ${definition.title}${caveat}`;
  };
  if (name === undefined) {
    const listed = COMMANDS.filter((own) => own.family === (family ?? own.family));
    for (const definition of listed) print(heading(definition));
    return;
  }
  const definition = findCommand(name);
  if (definition === undefined)
    throw new InputError(`No command is called "${name}". "firstfix commands" lists them.`);
  print([heading(definition), definition.note].join('\n').trimEnd());
  for (const [field, info] of settableFields(definition)) {
    print(`\n  ${field}=${info.initial ?? ''}\n    ${describeField(info).join('\n    ')}`);
  }
}

export function addCommands(program: Command): void {
  program
    .command('commands')
    .description('List the commands that "send" knows, or the fields of one.')
    .argument('[command]', 'a name such as psrf103')
    .option('--family <name>', 'list only this family’s', familyName)
    .addHelpText('after', examples('firstfix commands osp151', 'firstfix commands --family ublox'))
    .action(printCommands);
}
