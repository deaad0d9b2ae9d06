import { InputError } from '../../shared/base/errors';
import { isFromSimulator } from '../../shared/link/simulated';
import { definitionOf } from '../../shared/protocol/catalogue';
import type { Rejected } from '../../shared/protocol/frame';
import { Framer } from '../../shared/protocol/framer';
import type { ClockKind } from '../../shared/link/session';
import { ChecksumMender } from './checksum-mender';
import { HexReader, mayHoldHexFrames } from './hex-reader';
import { latin1Of, type LogReader } from './lines';
import { slices, type Lookahead } from './lookahead';
import { certainOtherKind, whyNoFrames } from './other-kinds';
import { isFromSpreadsheet, SpreadsheetReader } from './spreadsheet-reader';
import { isStampedLog, StampedReader } from './stamped-reader';

/** A file with no frame this far in is refused, so that an endless or huge one is refused quickly. */
const MAX_SEARCH_MIB = 16;
const MAX_LISTED_REJECTIONS = 1000;
const FIRST_LOOK_BYTES = 64;
const SAMPLE_BYTES = 64 * 1024;

/** The input has no valid frame. Where it has broken ones, `rejected` tells what it starts with. */
export class NoFrameError extends InputError {
  constructor(
    message: string,
    readonly rejected: readonly Rejected[],
  ) {
    super(message);
  }
}

const isBrokenFrame = ({ reason }: Rejected): boolean => reason !== 'text' && reason !== 'noise';

const plainReader: LogReader = {
  read: (bytes) => [{ direction: 'out', bytes, atMs: 0 }],
  finish: () => [],
};

interface Finding {
  /** How many slices of the head were read before a frame was found. Infinity if none was. */
  slicesRead: number;
  badChecksums: number;
  rejected: Rejected[];
  simulated: boolean;
}

function lookForFrame(
  reader: LogReader,
  { head, isAtEnd }: Pick<Lookahead, 'head' | 'isAtEnd'>,
  acceptChecksums: readonly string[],
): Finding {
  const finding: Finding = {
    slicesRead: Infinity,
    badChecksums: 0,
    rejected: [],
    simulated: false,
  };
  let slicesRead = 0;
  const framer = new Framer((piece) => {
    if (piece.kind === 'rejected') {
      if (finding.rejected.length < MAX_LISTED_REJECTIONS) finding.rejected.push(piece);
      if (piece.reason === 'checksum') finding.badChecksums++;
    } else if (piece.checked || definitionOf(piece.id) !== undefined) {
      // Any text can hold a line such as `$HOME,x`, so an unknown one without a checksum is no proof.
      finding.slicesRead = slicesRead;
      finding.simulated ||= isFromSimulator(piece);
    }
  });
  const mender = new ChecksumMender(acceptChecksums);
  for (const slice of slices(head, SAMPLE_BYTES)) {
    for (const chunk of reader.read(slice)) framer.push(mender.mend(chunk).bytes);
    if (finding.slicesRead !== Infinity) return finding;
    slicesRead++;
  }
  if (isAtEnd) {
    for (const chunk of reader.finish()) framer.push(mender.mend(chunk).bytes);
    framer.flush();
  }
  return finding;
}

interface ChosenReader {
  reader: LogReader;
  clock: ClockKind;
  simulated: boolean;
}

/** Finds the kind of log from its content, reading no more of a slow pipe than it must. */
export async function chooseReader(
  name: string,
  input: Lookahead,
  acceptChecksums: readonly string[],
): Promise<ChosenReader> {
  const maxBytes = MAX_SEARCH_MIB * 1024 * 1024;
  for (let wanted = FIRST_LOOK_BYTES; ; wanted = Math.min(input.head.length * 4, maxBytes)) {
    const head = await input.fill(wanted);
    const otherKind = certainOtherKind(head);
    if (otherKind !== null) throw new InputError(`${name} ${otherKind}`);

    const hasCells = isFromSpreadsheet(latin1Of(head.subarray(0, SAMPLE_BYTES)));
    const textReader = (): LogReader => (hasCells ? new SpreadsheetReader() : plainReader);
    const plain = lookForFrame(textReader(), input, acceptChecksums);
    const isPlain = plain.slicesRead !== Infinity;
    // Plain frames settle it, unless frames in hex stand before or among them.
    const sample = isPlain ? head.subarray(0, (plain.slicesRead + 1) * SAMPLE_BYTES) : head;
    const probe = new HexReader(false);
    const hex = mayHoldHexFrames(latin1Of(sample))
      ? lookForFrame(probe, { head: sample, isAtEnd: input.isAtEnd }, acceptChecksums)
      : null;
    if (hex !== null && hex.slicesRead !== Infinity) {
      const isStamped = probe.stampedLineCount > probe.hexLineCount / 2;
      return {
        reader: new HexReader(true),
        clock: isStamped ? 'logStamps' : 'receiver',
        simulated: hex.simulated,
      };
    }
    if (isPlain) {
      const { simulated } = plain;
      return isStampedLog(sample)
        ? { reader: new StampedReader(), clock: 'logStamps', simulated }
        : { reader: textReader(), clock: 'receiver', simulated };
    }
    if (input.isAtEnd || head.length >= maxBytes) {
      const extent = input.isAtEnd ? '' : ` in its first ${MAX_SEARCH_MIB} MiB`;
      const badChecksums = plain.badChecksums + (hex?.badChecksums ?? 0);
      const broken = [hex, plain].find((finding) => finding?.rejected.some(isBrokenFrame));
      throw new NoFrameError(
        `${name} ${whyNoFrames(head, badChecksums, extent)}`,
        broken?.rejected ?? [],
      );
    }
  }
}
