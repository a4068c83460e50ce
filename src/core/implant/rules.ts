import type { Anatomy } from '../anatomy';
import { countOf, InputError, quoteAll } from '../base';
import { centreOf, solidContains, type Solid, distanceOutside, type Vec2 } from '../geometry';
import type { Settings } from '../settings';
import { deepestClearZ } from './clearance';
import { loadingFaults, specialLoads } from './loadingRules';
import { isPaperHole } from './paperHoles';
import { needleXY, seedZ, type Needle } from './needle';
import type { Plan } from './plan';
import {
  holeXY,
  type Hole,
  holeLabel,
  holesOf,
  isOnTemplate,
  planeZ,
  type Template,
} from './template';
import { rulesInForce } from './underWay';

export interface RuleContext {
  anatomy: Anatomy;
  template: Template;
  settings: Settings;
}

export interface Violation {
  /** The needle at fault, or null for the plan as a whole. */
  needle: Needle | null;
  message: string;
}

/** Each structure that needles must keep clear of: how deep a seed may lie at `xy`, and the fault of going deeper. */
function obstaclesAt(
  { anatomy, settings: { rules } }: RuleContext,
  xy: Vec2
): { deepestZ: number; fault: string }[] {
  return anatomy.structures.flatMap(({ role, origin, name, solid }) => {
    const isOrgan = (role === 'urethra' || role === 'rectum') && origin !== 'derived';
    if (!isOrgan && role !== 'no-needles') return [];
    const clearanceMm = isOrgan ? rules[`${role}ClearanceMm`] : rules.noNeedleClearanceMm;
    return {
      deepestZ: deepestClearZ(solid, xy, clearanceMm, isOrgan),
      fault: `passes within ${clearanceMm} mm of ${isOrgan ? `the ${role}` : `"${name}"`}`,
    };
  });
}

/** The drawn volumes that are to be treated, beyond the target. */
export function extraTargets({ structures, target }: Anatomy): Solid[] {
  return structures
    .filter(
      ({ role, roiNumber }) =>
        role === 'boost' || (role === 'ptv' && roiNumber !== target.roiNumber)
    )
    .map(({ solid }) => solid);
}

function isNearTarget({ anatomy, settings }: RuleContext, xy: Vec2, z: number): boolean {
  return (
    distanceOutside(anatomy.target.solid, [...xy, z]) <= settings.rules.maxOutsideMm ||
    extraTargets(anatomy).some(solid => solidContains(solid, [...xy, z]))
  );
}

/** Whether a no-needle structure keeps a needle in this hole from reaching the middle of the target. */
function isShadowed({ anatomy, template, settings }: RuleContext, hole: Hole): boolean {
  const middleZ = centreOf(anatomy.target.solid.box)[2];
  return anatomy.structures.some(
    ({ role, solid }) =>
      role === 'no-needles' &&
      deepestClearZ(solid, holeXY(template, hole), settings.rules.noNeedleClearanceMm, false) <
        middleZ
  );
}

/** The holes that the user has blocked, and those behind a no-needle structure. */
export function closedHoles(context: RuleContext): Hole[] {
  const { template, settings } = context;
  return holesOf(template).filter(
    hole =>
      settings.rules.blockedHoles.includes(holeLabel(template, hole)) || isShadowed(context, hole)
  );
}

function breaksPaperRules({ anatomy, settings }: RuleContext, xy: Vec2): boolean {
  return settings.rules.paperHoles && !isPaperHole(anatomy, settings.paper, xy);
}

/** Those of `planes` on which a needle at `xy` may leave a seed. */
export function allowedPlanes(context: RuleContext, xy: Vec2, planes: number[]): number[] {
  if (breaksPaperRules(context, xy)) return [];
  const limitZ = Math.min(...obstaclesAt(context, xy).map(({ deepestZ }) => deepestZ));
  return planes.filter(plane => {
    const z = planeZ(context.template, plane);
    return z < limitZ && isNearTarget(context, xy, z);
  });
}

export function checkBlockedHoles({ template, settings }: RuleContext): void {
  const labels = holesOf(template).map(hole => holeLabel(template, hole));
  const unknown = settings.rules.blockedHoles.filter(label => !labels.includes(label));
  if (unknown.length)
    throw new InputError(
      `rules.blockedHoles names ${quoteAll(unknown)}, which the template does not have. Its holes run from ${labels[0]} to ${labels.at(-1)}.`
    );
}

function longestRun(planes: number[]): number {
  let run = 0;
  return Math.max(...planes.map((plane, i) => (run = plane === planes[i - 1] + 1 ? run + 1 : 1)));
}

function clearanceFaults(context: RuleContext, needle: Needle): string[] {
  const tipZ = seedZ(context.template, needle, needle.planes[0]);
  return obstaclesAt(context, needleXY(context.template, needle))
    .filter(({ deepestZ }) => tipZ >= deepestZ)
    .map(({ fault }) => fault);
}

function needleFaults(context: RuleContext, needle: Needle): string[] {
  const {
    template,
    settings: { rules },
  } = context;
  const xy = needleXY(template, needle);
  const depths = needle.planes.map(plane => seedZ(template, needle, plane));
  const outside = depths.filter(z => !isNearTarget(context, xy, z)).length;
  const run = longestRun(needle.planes);
  const faults = [
    !isOnTemplate(template, needle) && 'is off the template',
    rules.blockedHoles.includes(holeLabel(template, needle)) && 'is in a blocked hole',
    breaksPaperRules(context, xy) && "is in a hole that the paper's rules drop",
    needle.planes.length < rules.minSeedsPerNeedle &&
      `has ${countOf(needle.planes.length, 'seed')}, fewer than ${rules.minSeedsPerNeedle}`,
    run > rules.maxSeedsInRow && `has ${run} seeds in a row, more than ${rules.maxSeedsInRow}`,
    outside > 0 &&
      `has ${countOf(outside, 'seed')} more than ${rules.maxOutsideMm} mm outside the target`,
    ...clearanceFaults(context, needle),
  ];
  return faults.filter(fault => fault !== false);
}

/** Every hard rule that a plan on the template breaks. */
export function findViolations(plan: Plan, anatomy: Anatomy): Violation[] {
  if (plan.kind === 'found') return [];
  const { template, needles, settings } = plan;
  const context = { anatomy, template, settings };
  const rules = rulesInForce(plan);
  const violations = needles.flatMap((needle): Violation[] =>
    // Nothing can be done about a needle that is in, but one that lies too near an organ must be known.
    (needle.implanted
      ? clearanceFaults(context, needle)
      : [...needleFaults(context, needle), ...loadingFaults(template, rules, needle, needles)]
    ).map(fault => ({
      needle,
      message: `Needle ${holeLabel(template, needle)} ${fault}.`,
    }))
  );
  const seedCount = needles.reduce((sum, needle) => sum + needle.planes.length, 0);
  const counts: [number, number, string][] = [
    [seedCount, rules.maxSeeds, 'seed'],
    [needles.length, rules.maxNeedles, 'needle'],
    [specialLoads(template, rules, needles).length, rules.maxSpecialLoads, 'special load'],
  ];
  const excesses = counts
    .filter(([count, most]) => count > most)
    .map(([count, most, noun]) => ({
      needle: null,
      message: `The plan has ${countOf(count, noun)}, more than ${most}.`,
    }));
  return [...violations, ...excesses];
}
