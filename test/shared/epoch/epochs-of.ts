import { EpochAssembler } from '../../../shared/epoch/assembler';
import { DateBackfill } from '../../../shared/epoch/backfill';
import type { Epoch } from '../../../shared/epoch/epoch';
import { Framer } from '../../../shared/protocol/framer';

export function epochsOf(chunks: Uint8Array[], skyDetail = undefined) {
  const epochs: Epoch[] = [];
  const backfill = new DateBackfill((epoch) => epochs.push(epoch));
  const assembler = new EpochAssembler((epoch) => backfill.push(epoch), skyDetail);
  const framer = new Framer((piece) => piece.kind !== 'rejected' && assembler.push(piece));
  for (const chunk of chunks) framer.push(chunk);
  framer.flush();
  assembler.flush();
  backfill.flush();
  return epochs;
}
