import type { Epoch, SkyDetail } from '../epoch/epoch';

/** A file, a stored session or a window's recent epochs. */
export interface EpochLog {
  name: string;
  simulated: boolean;
  /** Gives the same epochs each time, though a session that is being recorded may add more. */
  read(skyDetail: SkyDetail): AsyncIterable<readonly Epoch[]> | Iterable<readonly Epoch[]>;
}
