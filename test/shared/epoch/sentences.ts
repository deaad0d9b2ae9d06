import { EpochAssembler } from '../../../shared/epoch/assembler';
import { Framer } from '../../../shared/protocol/framer';
import { wrapSentence } from '../../../shared/protocol/nmea/sentence';
import { epochsOf } from './epochs-of';

export const PLACE = '4800.0000,N,01100.0000,E';
export const gga = (time: string, quality = 1, used = '07', hdop = '1.1') =>
  `GPGGA,${time},${PLACE},${quality},${used},${hdop},500.0,M,47.0,M,,0000`;
export const rmc = (time: string, mode = 'A', date = '010325') =>
  `GPRMC,${time},A,${PLACE},1.00,10.00,${date},,,${mode}`;
export const gsa = (type: number, dops = '2.0,1.1,1.6') =>
  `GPGSA,A,${type},03,09,,,,,,,,,,,${dops}`;
export const ofSentences = (...bodies: string[]) =>
  epochsOf(bodies.map((body) => wrapSentence(body)));

/** A live line: `send` gives each sentence of a burst 20 ms. */
export function liveLine() {
  const epochs = [];
  const assembler = new EpochAssembler((epoch) => epochs.push(epoch));
  const framer = new Framer((piece) => piece.kind !== 'rejected' && assembler.push(piece));
  const send = (atMs: number, ...bodies: string[]) =>
    bodies.forEach((body, n) => framer.push(wrapSentence(body), atMs + 20 * n));
  return { epochs, send, flush: assembler.flush, assembler };
}
