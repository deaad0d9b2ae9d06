import { BenchError } from '../../shared/base/errors';
import type { Capabilities, ControlLines, SourceKind } from '../../shared/link/status';
import type { ClockKind } from '../../shared/link/session';

/** The port is there, but busy or forbidden: waiting alone will not cure it. */
export class PortRefusedError extends BenchError {}

/** What a Telnet server adds to the bytes. */
export type Padding = 'doubledFf' | 'nulAfterCr';

export interface TransportListener {
  /** Called the moment bytes arrive. The listener may keep them. */
  onBytes(bytes: Uint8Array): void;
  /** The cable or connection is gone. `open` may be called again. */
  onLost(cause: string): void;
  /** Something about the link that the user should know, though it works. */
  onNotice?(text: string): void;
  /** A replayed log has no more, or cannot be read further. */
  onEnd(problem: string | null): void;
}

/** The power switch and attenuator that the simulator has built in. */
export interface BuiltInInstruments {
  readonly isOn: boolean;
  readonly attenuationDb: number;
  setPower(isOn: boolean): void;
  setAttenuationDb(db: number): void;
}

/** Bytes in and out. Serial, TCP, replay and the simulator differ in nothing else. */
export interface Transport {
  readonly kind: SourceKind;
  /** As the user would type it: `/dev/ttyUSB0`, `tcp://host:port`, `sim:seed=7`. */
  readonly name: string;
  readonly can: Capabilities;
  /** What paces a replay, once it is open. Absent where bytes arrive as the receiver sends them. */
  readonly timing?: ClockKind;
  /** DTR and RTS before anyone has set them. Absent where both are low. */
  readonly linesAtOpen?: ControlLines;
  /** Rejects with a `BenchError` or `InputError` that names the cause and the cure. */
  open(listener: TransportListener, baud: number): Promise<void>;
  /** Resolves when the last byte has left. */
  write(bytes: Uint8Array): Promise<void>;
  setBaud?(baud: number): Promise<void>;
  /** The lines stay so, through changes of baud rate and reopening. */
  setLines?(lines: ControlLines): Promise<void>;
  /** For a server that turns out to speak Telnet without having said so. */
  removePadding?(padding: Padding): void;
  readonly bench?: BuiltInInstruments;
  /** The simulated board's button. */
  pressOnOff?(): void;
  /** Ends every timer and handle that the transport owns. */
  close(): Promise<void>;
}
