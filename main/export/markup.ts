import { escapeXml } from './xml';

/** HTML that is safe to write as it is. */
export class Markup {
  constructor(readonly text: string) {}
}

type Part = Markup | string | number | null | false | readonly Part[];

function textOf(part: Part): string {
  if (part === null || part === false) return '';
  if (part instanceof Markup) return part.text;
  return typeof part === 'object' ? part.map(textOf).join('') : escapeXml(String(part));
}

/** A template that escapes whatever is put in it, unless that is markup already. */
export function markup(literals: TemplateStringsArray, ...parts: Part[]): Markup {
  return new Markup(
    literals.map((literal, index) => literal + textOf(parts[index] ?? null)).join(''),
  );
}
