/** All control characters but tab and line ends, and the marks that reorder text. */
const ACTED_ON = /[^\P{Cc}\t\r\n]|\r(?!\n)|[\u202a-\u202e\u2066-\u2069]/gu;

/**
 * Spells what a terminal would act on as `\u001b`. Inside a JSON string that means the same
 * character, so JSON passes through with its meaning unchanged.
 */
export function escapeControlCodes(text: string): string {
  return text.replace(ACTED_ON, (code) => `\\u${code.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
