/** When an instrument acted, on the receiver's monotonic clock. */
export interface Switching {
  atMs: number;
  /** How long the instrument took to answer. The true moment is within this of `atMs`. */
  uncertaintyMs: number;
}

/** Every method rejects with a `BenchError` that names the instrument. */
interface Instrument {
  /** Fit to show and to store: it leaves out the options, which may hold a password. */
  readonly name: string;
  /** Whether a setting is checked against the instrument's own report. */
  readonly readsBack: boolean;
  /** Restores it, then lets go of it. Call it on every way out, before the receivers close. */
  close(): Promise<void>;
}

/** Opening it switches the power on, and so does closing it. */
export interface PowerSwitch extends Instrument {
  /** Resolves after the read-back, so the receiver may already have spoken. */
  setPower(isOn: boolean): Promise<Switching>;
}

/** Closing it restores `initialDb`. */
export interface Attenuator extends Instrument {
  /** The setting that it was found at; 0 if it cannot be asked. */
  readonly initialDb: number;
  /** Null if it is not known. */
  readonly maxDb: number | null;
  /** `db` is the setting as read back, which may be rounded to the instrument's step. */
  setAttenuation(db: number): Promise<Switching & { db: number }>;
}

/** One kind of instrument's own commands. Its errors need not name it. */
export interface Driver<Setting> {
  /** Contacts it, and gives the setting that it has; null if it cannot be asked. */
  open(): Promise<Setting | null>;
  set(setting: Setting): Promise<Switching>;
  /** Only called if `open` gave a setting. */
  read?(): Promise<Setting>;
  close?(): Promise<void>;
  /** Known once it is open. */
  readonly maxDb?: number | null;
}

/**
 * For an instrument that acts at some moment between a command and its answer. It is timed from the
 * command, so that a slow answer cannot make a start look faster than it was.
 */
export function switchingBetween(sentAtMs: number, answeredAtMs: number): Switching {
  return { atMs: sentAtMs, uncertaintyMs: answeredAtMs - sentAtMs };
}
