import { BenchError, messageOf } from '../../shared/base/errors';
import { cleanUpAtCrash } from '../system/clean-up';
import type { Clock } from '../system/clock';
import type { Driver, Switching } from './instrument';

interface Rules<Setting> {
  /** Such as `The attenuator run:att.sh`. */
  subject: string;
  /** The setting to leave it at, given the one that it was found at. */
  restoredFrom(found: Setting | null): Setting;
  textOf(setting: Setting): string;
  isSame(wanted: Setting, reported: Setting): boolean;
}

/** What all instruments share: one command at a time, read-back, errors by name, and restoring. */
export class CheckedDriver<Setting> {
  /** The setting that it was found at; null if it cannot be asked. */
  found: Setting | null = null;
  private tail: Promise<unknown> = Promise.resolve();
  /** The last setting made: undefined before the first, and null while a failure leaves it in doubt. */
  private last: Setting | null | undefined;
  private closing: Promise<void> | null = null;
  private forgetCleanUp: (() => void) | null = null;

  constructor(
    private readonly driver: Driver<Setting>,
    private readonly rules: Rules<Setting>,
    private readonly clock: Clock,
  ) {}

  async open(): Promise<void> {
    try {
      this.found = await this.inTurn('cannot be used', () => this.driver.open());
      this.forgetCleanUp = cleanUpAtCrash(() => this.close());
    } catch (error) {
      await this.driver.close?.();
      throw error;
    }
  }

  set(setting: Setting): Promise<Switching & { reported: Setting }> {
    return this.inTurn(`could not be set to ${this.rules.textOf(setting)}`, () => {
      if (this.closing !== null) throw new BenchError('It has been closed.');
      return this.apply(setting);
    });
  }

  close(): Promise<void> {
    const restored = this.rules.restoredFrom(this.found);
    const failure = `could not be restored to ${this.rules.textOf(restored)}, so check it by hand`;
    return (this.closing ??= this.inTurn(failure, async () => {
      try {
        if (this.last === undefined || this.last === restored) return;
        // The first try may only find that the connection has died.
        await this.apply(restored).catch(() => this.apply(restored));
      } finally {
        this.forgetCleanUp?.();
        await this.driver.close?.();
      }
    }));
  }

  private async apply(setting: Setting): Promise<Switching & { reported: Setting }> {
    const { driver, rules } = this;
    this.last = null;
    const switching = await driver.set(setting);
    const reported = (this.found === null ? null : await driver.read?.()) ?? setting;
    if (!rules.isSame(setting, reported))
      throw new BenchError(`It reports ${rules.textOf(reported)}.`);
    this.last = setting;
    return { ...switching, reported };
  }

  private inTurn<Result>(failure: string, work: () => Promise<Result>): Promise<Result> {
    const result = this.tail.then(work).catch((error: unknown) => {
      throw new BenchError(`${this.rules.subject} ${failure}. ${messageOf(error)}`);
    });
    this.tail = result.catch(() => undefined);
    return this.clock.during(result);
  }
}
