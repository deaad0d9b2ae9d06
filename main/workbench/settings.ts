import { mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import * as v from 'valibot';
import { codeOf, messageOf } from '../../shared/base/errors';
import { Emitter } from '../../shared/base/emitter';
import { decodeText, parseJson } from '../system/json';

const SAVE_DELAY_MS = 300;
const MAX_MEGABYTES = 20;

const settingsFile = v.object({ format: v.literal(1), values: v.record(v.string(), v.unknown()) });

/** The windows' preferences. Main keeps them without reading them. */
export class Settings {
  readonly changed = new Emitter();
  private readonly values: Map<string, unknown>;
  private saveTimer: NodeJS.Timeout | null = null;

  constructor(
    private readonly path: string,
    private readonly log: (line: string) => void,
  ) {
    this.values = new Map(Object.entries(this.load()));
  }

  all(): Record<string, unknown> {
    return Object.fromEntries(this.values);
  }

  set(key: string, value: unknown): void {
    this.values.set(key, value);
    this.saveTimer ??= setTimeout(() => this.flush(), SAVE_DELAY_MS);
    this.changed.emit();
  }

  flush(): void {
    if (this.saveTimer === null) return;
    clearTimeout(this.saveTimer);
    this.saveTimer = null;
    this.attempt('save', () => {
      const draft = `${this.path}.${process.pid}`;
      mkdirSync(dirname(this.path), { recursive: true });
      writeFileSync(draft, JSON.stringify({ format: 1, values: this.all() }));
      renameSync(draft, this.path);
    });
  }

  private load(): Record<string, unknown> {
    try {
      if (statSync(this.path).size > MAX_MEGABYTES * 1e6)
        throw new Error(`over ${MAX_MEGABYTES} MB`);
      const json = parseJson(decodeText(readFileSync(this.path)), this.path);
      return v.parse(settingsFile, json).values;
    } catch (error) {
      if (codeOf(error) === 'ENOENT') return {};
      // It may hold favourites that the user wants back, so it is not written over.
      this.log(`The settings could not be read, and are set aside: ${messageOf(error)}`);
      this.attempt('set aside', () => renameSync(this.path, `${this.path}.unreadable`));
      return {};
    }
  }

  private attempt(action: string, work: () => void): void {
    try {
      work();
    } catch (error) {
      this.log(`Cannot ${action} the settings: ${messageOf(error)}`);
    }
  }
}
