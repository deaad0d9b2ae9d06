import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { printParseErrorCode, visit, type ParseErrorCode } from 'jsonc-parser';
import { codeOf, InputError, messageOf } from '../../shared/base/errors';
import { counted } from '../../shared/base/format';

// JSON from anyone's file. `JSON.parse` takes a minute and gigabytes over some, so limits come first.

/** A campaign goes 6 deep, and a layout of windows about 20. */
const MAX_DEPTH = 64;
/** A campaign of 100,000 trials has 1.7 million objects and lists. */
const MAX_CONTAINERS = 3_000_000;
/** A campaign of 100,000 trials has 9 million values. */
const MAX_VALUES = 15_000_000;

const READ_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
};

const SYNTAX_FAULTS: Readonly<Record<string, string>> = {
  InvalidCommentToken: 'JSON allows no comment',
  CommaExpected: 'a comma is missing before this',
  ColonExpected: 'a colon is missing',
  ValueExpected: 'a value is missing',
  PropertyNameExpected: 'a name in double quotes is missing',
  EndOfFileExpected: 'more follows the end of the JSON',
  UnexpectedEndOfString: 'a closing quote is missing',
  InvalidCharacter: 'a text holds a tab or another control character',
  InvalidEscapeCharacter: String.raw`a backslash must be written \\`,
  InvalidUnicode: String.raw`a backslash must be written \\`,
};

/** Text as Notepad and PowerShell save it: UTF-8, UTF-16, or else Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  // JSON begins with an ASCII character, so a zero byte tells UTF-16 without a byte order mark.
  if ((first === 0xff && second === 0xfe) || second === 0)
    return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || first === 0)
    return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Unless it streams, some versions of Node read this encoding as Latin-1, which has no €.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}

function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = 0; at < offset; at++) {
    if (text[at] === '\n' || (text[at] === '\r' && text[at + 1] !== '\n')) line++;
  }
  return line;
}

function checkLimits(text: string, name: string): void {
  let depth = 0;
  let containers = 0;
  let values = 0;
  let isInString = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') isInString = !isInString;
    else if (character === '\\') at++;
    else if (isInString) continue;
    else if (character === ']' || character === '}') depth--;
    else if (character === ',' && ++values > MAX_VALUES) {
      throw new InputError(`${name} is too large: the limit is ${counted(MAX_VALUES, 'value')}.`);
    } else if (character === '[' || character === '{') {
      if (++depth > MAX_DEPTH) {
        throw new InputError(
          `${name} is nested too deeply at line ${lineAt(text, at)}: the limit is a depth of ${MAX_DEPTH}.`,
        );
      }
      if (++containers > MAX_CONTAINERS) {
        throw new InputError(
          `${name} is too large: the limit is ${counted(MAX_CONTAINERS, 'object')} and lists.`,
        );
      }
    }
  }
}

/** `code` is jsonc-parser's name for what is wrong at `offset`. */
function faultAt(text: string, offset: number, code: string): [offset: number, cause: string] {
  const before = text.slice(0, offset).trimEnd();
  const [word = ''] = /^[^\s,:]{0,20}/.exec(text.slice(offset, offset + 20)) ?? [];
  if (offset >= text.length) return [before.length, 'it ends too early, with a bracket still open'];
  if (/^[\]}]/.test(word) && before.endsWith(',')) {
    return [before.length, `JSON allows no trailing comma before ${word.charAt(0)}`];
  }
  if (word.startsWith('#')) return [offset, 'JSON allows no comment'];
  if (/^['‘’“”„]/.test(word)) return [offset, 'JSON needs straight double quotes (")'];
  return [
    offset,
    SYNTAX_FAULTS[code] ??
      `${word || 'a character'} is not understood; names and texts need double quotes`,
  ];
}

/** Throws an `InputError` that gives the line and the cause. `name` says what the text is. */
export function parseJson(text: string, name: string): unknown {
  checkLimits(text, name);
  try {
    return JSON.parse(text);
  } catch (error) {
    if (text.trim() === '')
      throw new InputError(`${name} is not valid JSON at line 1: it is empty.`);
    const onError = (code: ParseErrorCode, offset: number): never => {
      const [at, cause] = faultAt(text, offset, printParseErrorCode(code));
      throw new InputError(`${name} is not valid JSON at line ${lineAt(text, at)}: ${cause}.`);
    };
    visit(text, { onError }, { disallowComments: true });
    throw new InputError(`${name} is not valid JSON: ${messageOf(error)}.`);
  }
}

/** The text of a file or a pipe. `kind` names it in the refusal of one that is too large. */
export async function readJsonText(
  path: string,
  kind: string,
  maxMegabytes: number,
): Promise<string> {
  const maxBytes = maxMegabytes * 1e6;
  try {
    const stats = await stat(path);
    if (stats.isCharacterDevice()) throw new Error('it is a device');
    // A pipe has no size, so reading stops one byte past the limit.
    const bytes =
      stats.size > maxBytes
        ? null
        : await buffer(createReadStream(path, { end: maxBytes, highWaterMark: 2 ** 20 }));
    if (bytes !== null && bytes.length <= maxBytes) return decodeText(bytes);
    throw new Error(`it is too large, as the limit for a ${kind} is ${maxMegabytes} MB`);
  } catch (error) {
    const cause = READ_FAULTS[codeOf(error) ?? ''] ?? messageOf(error);
    throw new InputError(`Cannot read ${path}: ${cause}.`);
  }
}
