import { range } from 'd3-array';
import { InputError } from '../base';
import { boxAround } from '../geometry';
import {
  allowedPlanes,
  clashReach,
  extraTargets,
  holeLabel,
  holesOf,
  holeXY,
  isOnMidline,
  mirrorOf,
  needleXY,
  planeAt,
  sameHole,
  strandStep,
  type Hole,
  type Needle,
  type RuleContext,
} from '../implant';
import { maskOf, MAX_PLANES, widened, type LoadingRules } from './loading';

// Where the hard rules let a seed go, before any is placed.

export function planesNearTarget({ anatomy, template, settings }: RuleContext): number[] {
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

export function loadingRulesOf({ template, settings: { rules } }: RuleContext): LoadingRules {
  const anyHole = { column: 0, row: 0 };
  return {
    minSeedsPerNeedle: rules.minSeedsPerNeedle,
    maxSeedsInRow: rules.maxSeedsInRow,
    minStep: clashReach(template, rules, anyHole, anyHole) + 1,
    comb: maskOf(range(0, MAX_PLANES, strandStep(template, rules) ?? 1), 0),
  };
}

/** The planes of a hole, as bits from `planes[0]`, on which a seed may lie beside the needles that are fixed. */
export function allowedIn(
  context: RuleContext,
  hole: Hole,
  planes: number[],
  fixed: Needle[]
): number {
  const {
    template,
    settings: { rules },
  } = context;
  const [x, y] = holeXY(template, hole);
  const isTaken = fixed.some(needle => {
    const [needleX, needleY] = needleXY(template, needle);
    return sameHole(needle, hole) || Math.hypot(needleX - x, needleY - y) < template.spacingMm / 2;
  });
  if (
    isTaken ||
    rules.blockedHoles.includes(holeLabel(template, hole)) ||
    (rules.avoidMidline && isOnMidline(template, hole))
  )
    return 0;
  return fixed.reduce(
    (mask, needle) => {
      const reach = clashReach(template, rules, hole, needle);
      return reach < 0 ? mask : mask & ~widened(maskOf(needle.planes, planes[0]), reach);
    },
    maskOf(allowedPlanes(context, [x, y], planes), planes[0])
  );
}

/** The holes that are loaded as one: each alone or, in a mirrored plan, with its mirror image. */
export function placesOf({ template, settings: { rules } }: RuleContext): Hole[][] {
  return holesOf(template).flatMap(hole => {
    const twin = mirrorOf(template, hole);
    if (!rules.mirrored || twin.column === hole.column) return [[hole]];
    return hole.column < twin.column && clashReach(template, rules, hole, twin) < 0
      ? [[hole, twin]]
      : [];
  });
}
