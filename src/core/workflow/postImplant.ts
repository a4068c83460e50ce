import { sort } from 'd3-array';
import type { Anatomy } from '../anatomy';
import { InputError, significant } from '../base';
import { REVIEW_REASONS, UNRELIABLE_REASONS, type CtStack, type Finding } from '../ct';
import { looseSeed, structuresOf, type FoundPlan, type Plan } from '../implant';
import { seedModelOf, type Settings, type SettingsInput } from '../settings';

const ODDEST = 'More were found than implanted, and this is among the least like a seed.';
const PASSED_OVER = 'Taken for a calcification, but it may be a faint seed.';

/** Every reason that an uncertain spot can have. */
export const SPOT_REASONS: string[] = [...Object.values(REVIEW_REASONS), ODDEST, PASSED_OVER];

/** The plan that the seeds found on a CT make. Throws if there are none. */
export function planOfFinding(
  { seeds, passedOver, unreliable }: Finding,
  stack: CtStack,
  anatomy: Anatomy,
  settings: Settings,
  implantedCount: number | null
): FoundPlan {
  if (!seeds.length)
    throw new InputError(
      `No seeds were found on the CT, in or near "${anatomy.target.name}". Check that the scan was made after the implant, and that this is the prostate.`
    );
  // The uncertain seeds may be too few to account for those that are extra.
  const sure = sort(
    seeds.filter(seed => !seed.reviewReason),
    seed => -seed.oddness
  );
  const oddest = sure.slice(0, Math.max(0, sure.length - (implantedCount ?? Infinity)));
  const uncertainSpots = [
    ...seeds.flatMap(({ positionMm, reviewReason }) =>
      reviewReason ? [{ positionMm, isSeed: true, reason: REVIEW_REASONS[reviewReason] }] : []
    ),
    ...oddest.map(({ positionMm }) => ({ positionMm, isSeed: true, reason: ODDEST })),
    ...passedOver.map(positionMm => ({ positionMm, isSeed: false, reason: PASSED_OVER })),
  ];
  return {
    kind: 'found',
    settings,
    seeds: seeds.map(({ positionMm, axis }) => looseSeed(positionMm, axis, settings.strengthU)),
    structures: structuresOf(anatomy),
    detection: {
      isOurs: true,
      scanDate: stack.slices[0].date,
      implantedCount,
      corrections: 0,
      searched: { ...anatomy.target.solid.box, volumeCc: anatomy.target.solid.volumeCc },
      uncertainSpots,
      ...(unreliable && { unreliable: UNRELIABLE_REASONS[unreliable] }),
      warnings: stack.warnings,
    },
  };
}

/** A CT shows neither the model nor the strength of a seed, so each is assumed unless it is `stated`. */
export function assumeSeeds(
  settings: Settings,
  stated: (keyof SettingsInput)[]
): Plan['assumptions'] {
  const assumptions = {
    source: `A CT does not show the seed model, so ${seedModelOf(settings).name} is assumed. Choose the model that was implanted.`,
    strengthU: `A CT does not show the strength of the seeds, so ${significant(settings.strengthU, 4)} U is assumed. Give the strength that was implanted.`,
  };
  return Object.fromEntries(
    Object.entries(assumptions).filter(([key]) => !stated.some(known => known === key))
  );
}
