import { max } from 'd3-array';
import { InputError } from '../base';
import type { Seed } from '../dose';
import type { Vec3 } from '../geometry';
import {
  checkBlockedHoles,
  clashReach,
  holeXY,
  mirrorOf,
  needleAt,
  newNeedle,
  positionOn,
  seedsInNeedles,
  specialLoads,
  type Hole,
  type Needle,
  type RuleContext,
} from '../implant';
import { allowedIn, loadingRulesOf, placesOf, planesNearTarget } from './candidates';
import { fullestLoading, maskOf, MAX_PLANES, seedCount, type LoadingRules } from './loading';

/** A place where a seed may go. */
export interface Site {
  /** Sites with the same number lie on one needle. */
  hole: number;
  /** Counted from the base plane towards the apex. */
  plane: number;
  positionMm: Vec3;
  /** In a mirrored plan, where the seed that comes with this one lies. */
  mirrorMm?: Vec3;
}

/** A hole or, in a mirrored plan, a pair of them that is loaded as one. */
export interface CandidateHole extends Hole {
  /** This hole, and its mirror image if it has one. */
  places: Hole[];
  /** Bit b is set if a seed may lie on plane `firstPlane + b`. */
  allowed: number;
  /** The site of each allowed bit. */
  sites: Int32Array;
  /** The holes whose seeds would be too close to this one's, if within `reach` planes. */
  clashes: { hole: number; reach: number }[];
}

/** What is left to decide once the hard rules and the fixed needles are accounted for. */
export interface Problem extends RuleContext {
  holes: CandidateHole[];
  sites: Site[];
  firstPlane: number;
  loading: LoadingRules;
  /** The locked needles and, in a mirrored plan, their mirror images. */
  fixedNeedles: Needle[];
  fixedSeeds: Seed[];
  /** The limits, less what the fixed needles use. */
  maxSeeds: number;
  maxNeedles: number;
  /** Infinity where seeds are loose. */
  maxSpecialLoads: number;
  /** In a replan, the current plan, which it costs something to depart from. */
  currentLayout: Layout | null;
  /** Where only loaded needles may be used: how many there are of each load, by its shape. */
  stock: Map<number, number> | null;
}

/** A candidate plan: the loading of each of the problem's holes. */
export type Layout = Int32Array;

function withMirrorImages(context: RuleContext, locked: Needle[], planes: number[]): Needle[] {
  const fixed = [...locked];
  for (const needle of context.settings.rules.mirrored ? locked : []) {
    const hole = mirrorOf(context.template, needle);
    const fits = !(maskOf(needle.planes, planes[0]) & ~allowedIn(context, hole, planes, fixed));
    if (fits && !needleAt(fixed, hole))
      fixed.push(newNeedle(hole, needle.planes, context.settings.strengthU));
  }
  return fixed;
}

function candidatesOf(
  context: RuleContext,
  planes: number[],
  fixed: Needle[]
): Pick<Problem, 'holes' | 'sites' | 'loading'> {
  const { template, settings } = context;
  const loading = loadingRulesOf(context);
  const holes: CandidateHole[] = [];
  const sites: Site[] = [];
  for (const places of placesOf(context)) {
    const allowed = places.reduce(
      (mask, hole) => mask && mask & allowedIn(context, hole, planes, fixed),
      -1
    );
    if (seedCount(fullestLoading(allowed, loading)) < loading.minSeedsPerNeedle) continue;
    const siteOfBit = new Int32Array(MAX_PLANES);
    planes.forEach((plane, bit) => {
      if (!(allowed & (1 << bit))) return;
      const [positionMm, mirrorMm] = places.map(hole =>
        positionOn(template, holeXY(template, hole), plane)
      );
      siteOfBit[bit] =
        sites.push({ hole: holes.length, plane, positionMm, ...(mirrorMm && { mirrorMm }) }) - 1;
    });
    holes.push({ ...places[0], places, allowed, sites: siteOfBit, clashes: [] });
  }
  for (const own of settings.rules.minSeedSpacingMm ? holes : [])
    own.clashes = holes.flatMap((other, hole) => {
      const reach =
        max(other.places, place => clashReach(template, settings.rules, own, place)) ?? -1;
      return other !== own && reach >= 0 ? [{ hole, reach }] : [];
    });
  return { holes, sites, loading };
}

export function buildProblem(context: RuleContext, lockedNeedles: Needle[] = []): Problem {
  const {
    template,
    settings: { rules },
  } = context;
  checkBlockedHoles(context);
  const planes = planesNearTarget(context);
  const fixedNeedles = withMirrorImages(context, lockedNeedles, planes);
  const candidates = candidatesOf(context, planes, fixedNeedles);
  if (!candidates.holes.length) {
    throw new InputError(
      'There is no usable hole: every one is blocked, misses the target or is too near the urethra, the rectum or a no-needle structure. Check where the template is, unblock holes, or reduce the clearances.' +
        (rules.mirrored ? ' A mirrored plan needs a target on both sides of the midline.' : '')
    );
  }
  const fixedSeeds = seedsInNeedles(template, fixedNeedles);
  const maxSeeds = rules.maxSeeds - fixedSeeds.length;
  const maxNeedles = rules.maxNeedles - fixedNeedles.length;
  if (maxSeeds < rules.minSeedsPerNeedle || maxNeedles < 1) {
    throw new InputError(
      'The locked needles already use up the limit on seeds or needles. Unlock some, or raise the limit.'
    );
  }
  const maxSpecialLoads = rules.strandPitchMm
    ? rules.maxSpecialLoads - specialLoads(template, rules, fixedNeedles).length
    : Infinity;
  return {
    ...context,
    ...candidates,
    firstPlane: planes[0],
    fixedNeedles,
    fixedSeeds,
    maxSeeds,
    maxNeedles,
    maxSpecialLoads,
    currentLayout: null,
    stock: null,
  };
}
