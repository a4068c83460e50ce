import type { Frame, Solid } from '../geometry';
import type { SortedFindings } from './findings';
import type { Role } from './roles';
import type { Roi } from './structureSet';

/** The roles that are found unasked, and those that a structure has only by the user's choice. */
export type StructureRole = Role | 'ptv' | 'gland' | 'boost' | 'spare' | 'no-needles';

export interface Structure {
  /** Unique within its anatomy. */
  id: string;
  role: StructureRole;
  /** Whether it is an ROI as it stands, was computed from one, or was made up from none. */
  origin: 'drawn' | 'derived' | 'modelled';
  /** What tables and charts call it. */
  label: string;
  /** The name and number of the ROI that it is, or is derived from. */
  name: string;
  roiNumber: number | null;
  /** Where it was joined from several ROIs, their numbers. Its own is then below zero. */
  partNumbers?: number[];
  solid: Solid;
}

export interface Provenance {
  /** A few words, for the verdict. */
  brief: string;
  text: string;
}

export interface Anatomy extends SortedFindings {
  structureSetUid: string;
  frameOfReferenceUid: string;
  /** The frame of every solid here. Needles run along its z. */
  frame: Frame;
  /** In the order that they are reported in. */
  structures: Structure[];
  /** The one structure that every anatomy has. */
  target: Structure & { roiNumber: number };
  /** The name of every ROI in the structure set, by number, for messages. */
  roiNames: Map<number, string>;
  /** For each ROI that a goal names: its structure, or why it has none. */
  named: Map<string, Structure | string>;
  /** The ROIs that needles were to avoid, but that this patient lacks. */
  unusableBarriers: { name: string; reason: string }[];
  /** What rests on something typed or transferred. Each is among the notes too. */
  provenance: Provenance[];
}

export const ROLE_LABELS: Record<StructureRole, string> = {
  target: 'Target',
  ptv: 'PTV',
  gland: 'Gland',
  boost: 'Boost',
  urethra: 'Urethra',
  rectum: 'Rectum',
  spare: 'Organ',
  'no-needles': 'No needles',
};

/** What a structure records of the ROI that it is. */
export function identify({
  name,
  number,
  parts,
}: Roi): Pick<Anatomy['target'], 'name' | 'roiNumber' | 'partNumbers' | 'origin'> {
  return parts
    ? { name, roiNumber: number, origin: 'derived', partNumbers: parts.map(part => part.number) }
    : { name, roiNumber: number, origin: 'drawn' };
}

/** Whether any structure is made of this ROI, alone or with others. */
export function usesRoi({ structures }: Pick<Anatomy, 'structures'>, { number }: Roi): boolean {
  return structures.some(
    ({ roiNumber, partNumbers }) => roiNumber === number || partNumbers?.includes(number)
  );
}

export function structureIn(
  { structures }: Pick<Anatomy, 'structures'>,
  role: StructureRole
): Structure | null {
  return structures.find(structure => structure.role === role) ?? null;
}

/** What an organ's goals apply to: of a urethra that runs beyond the gland, the part within it. */
export function structureToJudge(anatomy: Anatomy, role: StructureRole): Structure | null {
  const part = anatomy.structures.find(other => other.role === role && other.origin === 'derived');
  return part ?? structureIn(anatomy, role);
}

/** What the target goals apply to: the PTV if there is one, else the target. */
export function structureToCover(anatomy: Anatomy): Structure {
  return structureIn(anatomy, 'ptv') ?? anatomy.target;
}

/** The whole gland, which is the target unless only a part of it is treated. */
export function glandOf(anatomy: Pick<Anatomy, 'structures' | 'target'>): Structure {
  return structureIn(anatomy, 'gland') ?? anatomy.target;
}
