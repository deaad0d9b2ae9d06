import { plainText } from './quantities';

/** The choice that the text names, in any letter case. */
export function findChoice<Choice extends string>(
  choices: readonly Choice[],
  text: string,
): Choice | undefined {
  return (
    choices.find((choice) => choice === text) ??
    choices.find((choice) => choice.toLowerCase() === plainText(text))
  );
}

/** The names in `hot,cold`, `hot, cold` or `hot cold`; PowerShell makes the last of the first. */
export function splitNames(text: string): string[] {
  return text.normalize('NFKC').match(/[^\s,;]+/g) ?? [];
}
