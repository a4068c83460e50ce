import type { Roi } from './structureSet';

/** An ROI that might have a role. */
export interface Candidate {
  roi: Roi;
  /** What speaks against it, the gravest first. The candidate with the least is taken. */
  faults: number[];
  /** How well the name or type fits; lower is better. */
  nameRank: number;
  /** Named as the organ and nothing more. */
  isPlain: boolean;
  /** Named after the organ, but plainly something else: it is mentioned, and never taken. */
  isBarred: boolean;
  isEmpty: boolean;
  isUnnamed?: boolean;
}
