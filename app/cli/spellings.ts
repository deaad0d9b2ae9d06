import type { Argument, Command, Option } from 'commander';
import { typedPath } from '../../main/system/typed-path';
import { findChoice } from '../../shared/input/choices';

/** Values with these names in the help are kept exactly as typed. */
const FREE_TEXT = /\b(text|name|notes|command)(\.\.\.)?[>\]]$/;

function widen(input: Option | Argument, usage: string): void {
  const { argChoices, parseArg, variadic } = input;
  if (argChoices !== undefined && parseArg !== undefined) {
    input.parseArg = (text, previous) => parseArg(findChoice(argChoices, text) ?? text, previous);
  } else if (parseArg === undefined && /[>\]]$/.test(usage) && !FREE_TEXT.test(usage)) {
    input.argParser((text, previous: string | string[] | undefined) => {
      if (!variadic) return typedPath(text);
      return [
        ...(Array.isArray(previous) && previous !== input.defaultValue ? previous : []),
        typedPath(text),
      ];
    });
  }
}

/** Lets every command take its choices in any letter case, and `~` for the home folder. */
export function acceptUsualSpellings(command: Command): void {
  for (const option of command.options) widen(option, option.flags);
  for (const argument of command.registeredArguments) widen(argument, `<${argument.name()}>`);
  command.commands.forEach(acceptUsualSpellings);
}
