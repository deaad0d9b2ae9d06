const NOT_ASCII = /[\u0080-\uffff]/g;

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/**
 * For standard output, which PowerShell 5 re-encodes as it redirects, garbling all but ASCII.
 * JSON, or lines of JSON, gets `\u00e9` for `é` and keeps its meaning. Other text is unchanged.
 */
export function asciiIfJson(text: string): string {
  if (!/^[[{]/.test(text) || text.search(NOT_ASCII) < 0) return text;
  const [firstLine = ''] = text.split('\n', 1);
  if (!isJson(firstLine) && !isJson(text)) return text;
  return text.replace(
    NOT_ASCII,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
