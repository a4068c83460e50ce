import { InputError, quoteAll, significant } from '../base';
import { clip, grow, type HalfSpace, type Margins } from '../geometry';
import { findDrawnPtvs, PTV_HOLDS } from './drawnPtvs';
import { centroidOf, shareInside } from './placement';
import { withProvenance } from './provenance';
import { chosenRoi, roisCalled } from './roiChoice';
import { isNamedAs } from './roiNames';
import { shapeInFrame } from './roiShape';
import {
  glandOf,
  identify,
  ROLE_LABELS,
  structureIn,
  structureToJudge,
  type Anatomy,
  type Structure,
  type StructureRole,
} from './structure';
import type { Roi } from './structureSet';
import { addSurrogateUrethra } from './surrogateUrethra';

// The structures that exist only because the user asks for them.

const HALVES = {
  left: { axis: 0, sign: 1, label: 'Left half' },
  right: { axis: 0, sign: -1, label: 'Right half' },
  front: { axis: 1, sign: -1, label: 'Anterior half' },
  back: { axis: 1, sign: 1, label: 'Posterior half' },
  base: { axis: 2, sign: 1, label: 'Base half' },
  apex: { axis: 2, sign: -1, label: 'Apex half' },
} as const;
export const PARTS = ['whole', 'left', 'right', 'front', 'back', 'base', 'apex'] as const;

export interface StructureChoices {
  part: (typeof PARTS)[number];
  ptv: string | null;
  /** These make a PTV where none is drawn. */
  margins: Margins;
  boost: string | null;
  surrogateUrethra?: boolean;
  noNeedles: string[];
  withGoals: string[];
}

const ORDER: StructureRole[] = [
  'target',
  'ptv',
  'gland',
  'boost',
  'urethra',
  'rectum',
  'spare',
  'no-needles',
];
const SMALLEST_CC = 0.01;
/** A lesion with less of itself in the gland than this is suspect. */
const BOOST_INSIDE = 0.5;

/** An ROI as a structure, or why it cannot be one. */
function drawn(
  anatomy: Anatomy,
  roi: Roi,
  role: StructureRole,
  id: string = role
): Structure | string {
  const { name } = roi;
  if (roi.frameOfReferenceUid !== anatomy.frameOfReferenceUid)
    return `"${name}" is in another frame of reference than the target`;
  const shape = shapeInFrame(roi, anatomy.frame);
  if (!shape.solid) return `"${name}" ${shape.reason}`;
  if (shape.solid.volumeCc < SMALLEST_CC)
    return `"${name}" is a speck of ${significant(shape.solid.volumeCc, 2)} cc`;
  anatomy.warnings.push(...shape.warnings);
  anatomy.uncertainties.push(...shape.uncertainties);
  const label = role === 'spare' || role === 'no-needles' ? name : ROLE_LABELS[role];
  return { ...identify(roi), id, role, label, solid: shape.solid };
}

function addRequired(
  anatomy: Anatomy,
  rois: Roi[],
  role: 'ptv' | 'boost',
  choice: string
): Structure {
  const word = role === 'ptv' ? 'PTV' : role;
  const roi = chosenRoi(rois, word, choice);
  const twin = anatomy.structures.find(({ roiNumber }) => roiNumber === roi.number);
  const structure = twin ? `"${roi.name}" is already the ${twin.role}` : drawn(anatomy, roi, role);
  if (typeof structure === 'string')
    throw new InputError(`${structure}, so it cannot be the ${word}. Choose another ROI, or none.`);
  anatomy.structures.push(structure);
  return structure;
}

function addUncertainty(anatomy: Anatomy, text: string): void {
  anatomy.warnings.push(text);
  anatomy.uncertainties.push(text);
}

function addPtv(anatomy: Anatomy, rois: Roi[], choice: string): void {
  const { name, solid } = addRequired(anatomy, rois, 'ptv', choice);
  const held = shareInside(anatomy.target.solid, solid);
  if (held < PTV_HOLDS)
    addUncertainty(
      anatomy,
      `The PTV "${name}" holds only ${Math.round(100 * held)} % of the target, and the rest has no goal. Check that it is the right ROI.`
    );
}

function addBoost(anatomy: Anatomy, rois: Roi[], choice: string): void {
  const { name, solid } = addRequired(anatomy, rois, 'boost', choice);
  const inside = shareInside(solid, glandOf(anatomy).solid);
  if (inside < BOOST_INSIDE)
    addUncertainty(
      anatomy,
      `Only ${Math.round(100 * inside)} % of the boost "${name}" lies in the gland. Check that it is the right ROI.`
    );
}

/** Cuts the target, and a drawn PTV with it, by a plane through the target's centre of volume. */
function halve(anatomy: Anatomy, part: keyof typeof HALVES): void {
  const whole = anatomy.target;
  const { axis, sign, label } = HALVES[part];
  const half: HalfSpace = { axis, sign, at: centroidOf(whole.solid)[axis] };
  anatomy.target = { ...whole, origin: 'derived', label, solid: clip(whole.solid, half) };
  anatomy.structures = anatomy.structures.flatMap((structure): Structure[] => {
    if (structure.role !== 'ptv') return structure === whole ? [anatomy.target] : [structure];
    const solid = clip(structure.solid, half);
    if (!solid.volumeCc)
      throw new InputError(
        `The PTV "${structure.name}" has no part in the ${label.toLowerCase()}. Choose another.`
      );
    return [{ ...structure, origin: 'derived', label: `PTV, ${label.toLowerCase()}`, solid }];
  });
  if (!structureIn(anatomy, 'gland'))
    anatomy.structures.push({ ...whole, id: 'gland', role: 'gland', label: ROLE_LABELS.gland });
}

function addMargin(anatomy: Anatomy, rois: Roi[], margins: Margins): void {
  const { target } = anatomy;
  if (rois.some(roi => roi.number === target.roiNumber && isNamedAs(roi, 'grown'))) {
    const twice = `A margin is added to "${target.name}", which by its name has one already. Set the target margin to 0, or choose the gland as the target.`;
    anatomy.warnings.push(twice);
    anatomy.uncertainties.push(twice);
  }
  const drawnPtvs = findDrawnPtvs(anatomy, rois).map(roi => roi.name);
  if (drawnPtvs.length)
    anatomy.warnings.push(
      `The goals are on "${target.name}" with a margin, and not on the drawn PTV ${quoteAll(drawnPtvs)}. To plan to that, choose it as the PTV.`
    );
  const solid = grow(target.solid, margins, structureIn(anatomy, 'rectum')?.solid ?? null);
  anatomy.structures.push({
    ...target,
    id: 'ptv',
    role: 'ptv',
    origin: 'derived',
    label: `${target.label} + margin`,
    solid,
  });
}

/** The structure that a goal or rule names, added if need be; or why there is none. A role's name serves where no ROI has it. */
function addNamed(
  anatomy: Anatomy,
  rois: Roi[],
  role: 'spare' | 'no-needles',
  choice: string
): Structure | string {
  const matches = roisCalled(rois, choice);
  const word = choice.trim().toLowerCase();
  if (matches.length > 1) return `${matches.length} ROIs are named "${choice}"`;
  const known = anatomy.structures.find(
    other =>
      (other.role === 'no-needles') === (role === 'no-needles') &&
      (matches.length
        ? other.origin === 'drawn' && other.roiNumber === matches[0].number
        : other.id === word)
  );
  if (known?.role === 'urethra') return structureToJudge(anatomy, 'urethra') ?? known;
  if (known || !matches.length) return known ?? `there is no ROI "${choice}"`;
  const structure = drawn(anatomy, matches[0], role, `${role === 'spare' ? 'roi' : role}-${word}`);
  if (typeof structure !== 'string') anatomy.structures.push(structure);
  return structure;
}

export function withChosenStructures(
  organs: Anatomy,
  rois: Roi[],
  choices: StructureChoices
): Anatomy {
  const { part, ptv, margins, boost, noNeedles, withGoals } = choices;
  const anatomy: Anatomy = {
    ...organs,
    structures: [...organs.structures],
    named: new Map(),
    unusableBarriers: [],
    warnings: [...organs.warnings],
    uncertainties: [...organs.uncertainties],
    notes: [...organs.notes],
  };
  if (choices.surrogateUrethra) addSurrogateUrethra(anatomy);
  if (ptv !== null) addPtv(anatomy, rois, ptv);
  if (boost !== null) addBoost(anatomy, rois, boost);
  if (part !== 'whole') halve(anatomy, part);
  const hasMargin = Object.values(margins).some(Boolean);
  if (hasMargin && ptv === null) addMargin(anatomy, rois, margins);
  else if (hasMargin) anatomy.notes.push('The drawn PTV takes the place of the margin.');
  for (const choice of withGoals)
    anatomy.named.set(choice, addNamed(anatomy, rois, 'spare', choice));
  for (const choice of noNeedles) {
    const structure = addNamed(anatomy, rois, 'no-needles', choice);
    if (typeof structure === 'string')
      anatomy.unusableBarriers.push({ name: choice, reason: structure });
  }
  anatomy.structures.sort((a, b) => ORDER.indexOf(a.role) - ORDER.indexOf(b.role));
  return withProvenance(anatomy, { rois });
}
