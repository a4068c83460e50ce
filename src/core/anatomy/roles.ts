import type { Solid } from '../geometry';
import { glandCandidates } from './glandCandidates';
import { rectumCandidates, urethraCandidates } from './organCandidates';
import type { Candidate } from './candidate';
import { joinZones } from './joinRois';
import { codedWordsOf, isNamedAs, wordsOf } from './roiNames';
import type { Roi } from './structureSet';

/** The roles that are found unasked. */
export const ROLES = ['target', 'urethra', 'rectum'] as const;
export type Role = (typeof ROLES)[number];

export interface FoundRole {
  roi: Roi | null;
  /** The other ROIs that could have had the role. */
  rivals: Roi[];
  /**
   * plain: its name leaves no question. weighed: shape, place or a word in a name decided.
   * tied: nothing told it from a rival. unnamed: only its shape and place speak for it.
   */
  basis: 'plain' | 'weighed' | 'tied' | 'unnamed';
}

function compare(a: number[], b: number[]): number {
  return a.map((value, i) => value - b[i]).find(Boolean) ?? 0;
}

function basisOf(best: Candidate, others: Candidate[]): FoundRole['basis'] {
  if (best.isUnnamed) return 'unnamed';
  if (others.some(other => !other.isBarred && !compare(other.faults, best.faults))) return 'tied';
  const isBare = best.isPlain && !wordsOf(best.roi).includes(' ');
  return isBare && !others.some(other => other.isPlain) ? 'plain' : 'weighed';
}

function findByName(rois: Roi[], role: Role, gland: Solid | null): FoundRole {
  const find = { target: glandCandidates, urethra: urethraCandidates, rectum: rectumCandidates };
  const candidates = find[role](rois, gland).sort(
    (a, b) => compare(a.faults, b.faults) || a.roi.number - b.roi.number
  );
  const best = candidates.find(candidate => !candidate.isBarred);
  // An empty ROI is worth a word only where its name would have won.
  const others = candidates.filter(
    other =>
      other !== best &&
      (!other.isEmpty || (!other.isBarred && other.nameRank <= (best?.nameRank ?? 0)))
  );
  return {
    roi: best?.roi ?? null,
    rivals: others.map(other => other.roi),
    basis: best ? basisOf(best, others) : 'weighed',
  };
}

/** The same, with each ROI whose name says nothing against it called what its code says. */
function findByCode(rois: Roi[], role: Role, gland: Solid | null): FoundRole {
  const coded = rois.filter(
    roi =>
      roi.code && !(['helper', 'part', 'grown'] as const).some(quality => isNamedAs(roi, quality))
  );
  const renamed = coded.map(roi => ({ ...roi, name: codedWordsOf(roi) }));
  const { roi, rivals, basis } = findByName(renamed, role, gland);
  const original = (copy: Roi): Roi => coded[renamed.indexOf(copy)];
  return { roi: roi && original(roi), rivals: rivals.map(original), basis };
}

/** The ROI that best fits a role, by name, type, shape and its place at the gland; else by code; else the joined zones. */
export function findRole(rois: Roi[], role: Role, gland: Solid | null = null): FoundRole {
  const isSure = ({ roi, basis }: FoundRole): boolean =>
    !!roi && basis !== 'unnamed' && (role !== 'target' || !!(roi.contours.length || roi.defect));
  const named = findByName(rois, role, gland);
  if (isSure(named)) return named;
  const coded = findByCode(rois, role, gland);
  if (isSure(coded)) return coded;
  const joined = role === 'target' && joinZones(rois);
  return joined ? { roi: joined, rivals: [], basis: 'plain' } : named;
}
