import { range } from 'd3-array';
import { InputError } from '../base';
import type { Seed } from '../dose';
import { boxAround, type Vec3 } from '../geometry';
import {
  extraTargets,
  allowedPlanes,
  checkBlockedHoles,
  holeLabel,
  holesOf,
  holeXY,
  needleXY,
  planeAt,
  positionOn,
  sameHole,
  seedsInNeedles,
  type Hole,
  type Needle,
  type RuleContext,
} from '../implant';
import { fullestLoading, seedCount } from './loading';

/** A place where a seed may go. */
export interface Site {
  /** Sites with the same number lie on one needle. */
  hole: number;
  /** Counted from the base plane towards the apex. */
  plane: number;
  positionMm: Vec3;
}

export interface CandidateHole extends Hole {
  /** Bit b is set if a seed may lie on plane `firstPlane + b`. */
  allowed: number;
  /** The site of each allowed bit. */
  sites: Int32Array;
}

/** What is left to decide once the hard rules and the locked needles are accounted for. */
export interface Problem extends RuleContext {
  holes: CandidateHole[];
  sites: Site[];
  firstPlane: number;
  lockedNeedles: Needle[];
  lockedSeeds: Seed[];
  /** The limits, less what the locked needles use. */
  maxSeeds: number;
  maxNeedles: number;
}

/** A candidate plan: the loading of each of the problem's holes. */
export type Layout = Int32Array;

/** A needle's seeds are the bits of a small integer. */
const MAX_PLANES = 30;

function planesNearTarget({ anatomy, template, settings }: RuleContext): number[] {
  const { min, max } = boxAround(
    [anatomy.target.solid, ...extraTargets(anatomy)].flatMap(({ box }) => [box.min, box.max])
  );
  const reachMm = settings.rules.maxOutsideMm;
  const planes = range(
    Math.ceil(planeAt(template, max[2] + reachMm)) + 0,
    Math.floor(planeAt(template, min[2] - reachMm)) + 1
  );
  if (planes.length > MAX_PLANES)
    throw new InputError(
      `The target spans ${planes.length} seed planes, and the limit is ${MAX_PLANES}. Check that the right ROI is the target.`
    );
  return planes;
}

function isTaken({ template, settings }: RuleContext, locked: Needle[], hole: Hole): boolean {
  const [x, y] = holeXY(template, hole);
  return (
    settings.rules.blockedHoles.includes(holeLabel(template, hole)) ||
    locked.some(needle => {
      const [needleX, needleY] = needleXY(template, needle);
      return (
        sameHole(needle, hole) || Math.hypot(needleX - x, needleY - y) < template.spacingMm / 2
      );
    })
  );
}

export function buildProblem(context: RuleContext, lockedNeedles: Needle[] = []): Problem {
  const { template, settings } = context;
  checkBlockedHoles(context);
  const planes = planesNearTarget(context);
  const holes: CandidateHole[] = [];
  const sites: Site[] = [];
  for (const hole of holesOf(template).filter(open => !isTaken(context, lockedNeedles, open))) {
    const xy = holeXY(template, hole);
    const usable = allowedPlanes(context, xy, planes);
    const allowed = usable.reduce((mask, plane) => mask | (1 << (plane - planes[0])), 0);
    if (seedCount(fullestLoading(allowed, settings.rules)) < settings.rules.minSeedsPerNeedle)
      continue;
    const siteOfBit = new Int32Array(MAX_PLANES);
    for (const plane of usable)
      siteOfBit[plane - planes[0]] =
        sites.push({ hole: holes.length, plane, positionMm: positionOn(template, xy, plane) }) - 1;
    holes.push({ ...hole, allowed, sites: siteOfBit });
  }
  if (!holes.length) {
    throw new InputError(
      'There is no usable hole: every one is blocked, misses the target or is too near the urethra, the rectum or a no-needle structure. Check where the template is, unblock holes, or reduce the clearances.'
    );
  }
  const lockedSeeds = seedsInNeedles(template, lockedNeedles);
  const maxSeeds = settings.rules.maxSeeds - lockedSeeds.length;
  const maxNeedles = settings.rules.maxNeedles - lockedNeedles.length;
  if (maxSeeds < settings.rules.minSeedsPerNeedle || maxNeedles < 1) {
    throw new InputError(
      'The locked needles already use up the limit on seeds or needles. Unlock some, or raise the limit.'
    );
  }
  return {
    ...context,
    holes,
    sites,
    firstPlane: planes[0],
    lockedNeedles,
    lockedSeeds,
    maxSeeds,
    maxNeedles,
  };
}
