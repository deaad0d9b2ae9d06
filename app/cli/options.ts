import { InvalidArgumentError, type Command } from 'commander';

export function numberFrom(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (value >= min && value <= max) return value;
    throw new InvalidArgumentError(`It must be a number from ${min} to ${max}.`);
  };
}

export function wholeNumberFrom(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = /^\d+$/.test(text) ? Number(text) : NaN;
    if (value >= min && value <= max) return value;
    throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`);
  };
}

export const baudRate = wholeNumberFrom(50, 4_000_000);
export const sessionId = wholeNumberFrom(1, Number.MAX_SAFE_INTEGER);

export const BAUD_HELP = 'the serial port’s baud rate (default: detected)';
export const LOG_HELP = 'a log of any kind (NMEA, OSP, gzip, hex, .gp2), or - for standard input';

/** `--db` belongs to the program, so it may stand before or after any command. */
export function databaseOption(command: Command): string | undefined {
  return command.optsWithGlobals<{ db?: string }>().db;
}

export function examples(...lines: string[]): string {
  return `\nExample${lines.length > 1 ? 's' : ''}:\n${lines.map((line) => `  ${line}`).join('\n')}`;
}
