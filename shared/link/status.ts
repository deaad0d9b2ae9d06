import type { FamilyName } from '../families/names';
import type { DecodedMessage } from '../protocol/catalogue';
import type { Protocol } from '../protocol/frame';

export type SourceKind = 'serial' | 'tcp' | 'simulator' | 'log';

export interface Capabilities {
  write: boolean;
  changeBaud: boolean;
  controlLines: boolean;
}

export interface ControlLines {
  dtr: boolean;
  rts: boolean;
}

export type LinkState =
  /** Open, and no valid frame heard yet. */
  | 'detecting'
  | 'connected'
  /** Following the receiver to another protocol or baud rate. */
  | 'switching'
  /** It said OkToSend 0. Commands wait until it wakes. */
  | 'asleep'
  | 'hibernating'
  /** The port or TCP link is lost, and is being waited for. */
  | 'reconnecting'
  | 'closed';

export interface LinkStatus {
  state: LinkState;
  protocol: Protocol | null;
  /** Null where the link has none of its own, as over TCP. */
  baud: number | null;
  /** The cause and the cure, while something is wrong: silence, noise, a lost port. */
  problem: string | null;
  bytesReceived: number;
  /** Over the last few seconds. */
  bytesPerSecond: number;
  frameCount: number;
  rejectedCount: number;
  lines: ControlLines | null;
  /** Null until the stream has named it, or the receiver has been asked. */
  family: FamilyName | null;
  /** False where there is only a hint, or where a receiver that answered no query is taken for SiRF. */
  isFamilySure: boolean;
  /** As the receiver last reported it. */
  firmware: string | null;
  /** Orbit prediction, of any family. Known once it has been reported, or set and confirmed. */
  cgeeEnabled: boolean | null;
  /** Above 0, the receiver's date is that many times 1,024 weeks behind this computer's. */
  rolloversBehind: number;
}

export interface CommandOutcome {
  /** `sent`: the command left, and the protocol defines no confirmation for it. */
  status: 'confirmed' | 'sent' | 'refused' | 'timedOut' | 'disconnected' | 'cancelled';
  /** One sentence for the user. */
  detail: string;
  replies: DecodedMessage[];
  /** When its last byte left the port; null if it never did. */
  sentAtMs: number | null;
}

/** The command was confirmed, or it left and nothing was due to confirm it. */
export function hasSucceeded({ status }: Pick<CommandOutcome, 'status'>): boolean {
  return status === 'confirmed' || status === 'sent';
}

/** Something that happened to a link, kept beside its bytes. */
export interface Mark {
  /**
   * `gap`: bytes may be missing from here on, until `resumed`. `link`: advice about the link.
   * `marker`: a moment that the user marked.
   */
  kind: 'gap' | 'resumed' | 'reset' | 'port' | 'lines' | 'link' | 'marker';
  /**
   * Live only, and only around a redial of a network link that fell silent without closing. Its
   * `gap` has `silence`. Its `resumed` has `deadLink` if the redial brought the receiver back at
   * once, so that bytes were lost, and `silence` if the receiver itself had been silent.
   */
  cause?: 'silence' | 'deadLink';
  text: string;
  atMs: number;
}

export interface PortInfo {
  path: string;
  manufacturer: string | null;
  serialNumber: string | null;
  vendorId: string | null;
  productId: string | null;
}
