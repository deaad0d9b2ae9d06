import { markup, type Markup } from '../export/markup';
import { REPORT_STYLE, SIMULATED_FOOTER } from './style';

// The page and the parts that every HTML report is made of.

export const utcText = (iso: string): string => `${iso.slice(0, 16).replace('T', ' ')} UTC`;

export function list(items: readonly string[]): Markup | false {
  return items.length > 0 && markup`<ul>${items.map((item) => markup`<li>${item}</li>`)}</ul>`;
}

export function factList(facts: readonly (readonly [label: string, text: string])[]): Markup {
  return markup`<dl>${facts.map(([label, text]) => markup`<dt>${label}</dt><dd>${text}</dd>`)}</dl>`;
}

/** The first row is the head, and the first column the labels. */
export function table([head = [], ...rows]: readonly (readonly string[])[]): Markup {
  const heads = head.map(
    (text, column) => markup`<th class="${column > 0 && 'number'}">${text}</th>`,
  );
  const lines = rows.map(
    ([label = '', ...cells]) =>
      markup`<tr><th scope="row">${label}</th>${cells.map((text) => markup`<td class="number">${text}</td>`)}</tr>\n`,
  );
  return markup`<table><thead><tr>${heads}</tr></thead><tbody>${lines}</tbody></table>`;
}

/** Every heading carries the label, so that a page on its own cannot pass for a measurement. */
export function heading(text: string, { simulated }: { simulated: boolean }): Markup {
  return markup`<h2>${text}${simulated && markup` <span class="tag">SIMULATED</span>`}</h2>`;
}

/** `subject` is the start of the sentence, such as `These results come`. */
export function simulatedBox(subject: string): Markup {
  return markup`<p class="box simulated"><b>SIMULATED.</b> ${subject} from a simulated receiver, not from hardware.</p>`;
}

interface Page {
  /** For the browser's tab. */
  title: string;
  /** The small line above the headline. */
  kind: string;
  headline: string;
  simulated: boolean;
}

/** One page that needs nothing else: no script, no network. */
export function reportPage({ title, kind, headline, simulated }: Page, body: Markup): string {
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}${simulated && ' (SIMULATED)'}</title>
<style>${REPORT_STYLE}${simulated && SIMULATED_FOOTER}</style>
</head>
<body>
<p class="kind">${kind}</p>
<h1>${headline}</h1>
${body}
</body>
</html>
`.text;
}
