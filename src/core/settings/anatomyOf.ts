import {
  buildAnatomy,
  withChosenStructures,
  type Anatomy,
  type RoleChoices,
  type StructureChoices,
  type StructureSet,
} from '../anatomy';
import type { Margins } from '../geometry';
import type { Settings } from './schema';

export function roleChoicesOf({ structures }: Settings): RoleChoices {
  return {
    target: structures.target ?? undefined,
    urethra: structures.urethra ?? undefined,
    rectum: structures.rectum ?? undefined,
  };
}

export function marginsOf({ structures: given }: Settings): Margins {
  return {
    sides: given.marginSidesMm ?? given.targetMarginMm,
    front: given.marginFrontMm ?? given.targetMarginMm,
    back: given.marginBackMm ?? 0,
    base: given.marginBaseMm ?? given.targetMarginMm,
    apex: given.marginApexMm ?? given.targetMarginMm,
  };
}

export function structureChoicesOf(settings: Settings): StructureChoices {
  const { part, ptv, boost, surrogateUrethra, noNeedles } = settings.structures;
  const withGoals = [...new Set(settings.roiGoals.map(goal => goal.roi))];
  return { part, ptv, margins: marginsOf(settings), boost, surrogateUrethra, noNeedles, withGoals };
}

/** The organs, and every other structure that the settings ask for. */
export function anatomyOf(
  set: StructureSet,
  settings: Settings,
  roles: RoleChoices = roleChoicesOf(settings)
): Anatomy {
  return withChosenStructures(buildAnatomy(set, roles), set.rois, structureChoicesOf(settings));
}
