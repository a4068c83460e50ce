import { groups } from 'd3-array';
import { glandOf, structureIn, type Anatomy } from '../anatomy';
import { countOf } from '../base';
import { ISOTOPES } from '../dose';
import { boxAround, centreOf, distance, solidContains, toLocal } from '../geometry';
import { findConflicts } from '../goals';
import {
  holeXY,
  seedsOf,
  staleness,
  findViolations,
  type Plan,
  type Template,
  type TemplatePlan,
} from '../implant';
import { seedModelOf, type Settings } from '../settings';
import type { Evaluation } from './evaluator';
import { formatIndex } from './indices';
import { coincidenceWarnings } from './seedChecks';
import { detectionWarnings, staleDetectionWarnings, uncertainDetection } from './detectionChecks';

/** Stronger seeds than the bare ratio asks for leave the optimizer some seeds to spare. */
const STRENGTH_HEADROOM = 1.12;

export function strengthWarnings(settings: Settings): string[] {
  const { isotope } = seedModelOf(settings);
  const {
    strengthRangeU: [low, high],
    prescriptionGy,
  } = ISOTOPES[isotope];
  if (settings.strengthU >= 0.6 * low && settings.strengthU <= 1.5 * high) return [];
  return [
    `${settings.strengthU} U is an unusual strength for ${isotope}, where ${low}–${high} U and ${prescriptionGy} Gy are usual. Check the strength and its unit.`,
  ];
}

export function strengthThatServes({ settings }: Plan, { metrics }: Evaluation): number {
  const wantedGy = (settings.goals.targetD90MinPercent * settings.prescriptionGy) / 100;
  const ratio = Math.max(1, wantedGy / Math.max(1, (metrics.ptv ?? metrics.target).d90Gy));
  return Math.ceil(100 * settings.strengthU * ratio * STRENGTH_HEADROOM) / 100;
}

function exceedsTemplate(
  template: Template,
  {
    target: {
      solid: { box },
    },
  }: Anatomy
): boolean {
  const [right, back] = holeXY(template, { column: -1, row: -1 });
  const [left, front] = holeXY(template, {
    column: template.columnLabels.length,
    row: template.rowLabels.length,
  });
  return box.min[0] < right || box.max[0] > left || box.min[1] < front || box.max[1] > back;
}

function nameLimitingConstraint(
  plan: TemplatePlan,
  anatomy: Anatomy,
  evaluation: Evaluation
): string {
  if (plan.implant)
    return 'Implanted needles cannot change. Replan to see whether the remaining needles can meet the goal.';
  const { rules, search } = plan.settings;
  const limits = [
    seedsOf(plan).length >= rules.maxSeeds - 1 &&
      `The limit of ${rules.maxSeeds} seeds is reached: seeds of about ${strengthThatServes(plan, evaluation)} U would be strong enough.`,
    plan.needles.length >= rules.maxNeedles &&
      `The limit of ${countOf(rules.maxNeedles, 'needle')} is reached: raise it, or use stronger seeds.`,
    exceedsTemplate(plan.template, anatomy) &&
      'Part of the target lies beyond the template: move or enlarge it.',
  ].filter(Boolean);
  // More seeds or needles correct a cold plan, not a hot one.
  if (limits.length && evaluation.indices.some(index => index.tooLow)) return limits.join(' ');
  if (search.objective !== 'goals')
    return "This preset minimizes the paper's cost and does not aim at the goals.";
  if (structureIn(anatomy, 'no-needles'))
    return 'The no-needle structures may prevent it: move the template, or ease a goal.';
  if (rules.blockedHoles.length || plan.needles.some(needle => needle.locked))
    return 'The blocked holes or locked needles may prevent it: free some, or ease a goal.';
  return 'The other goals prevent it: no plan was found that meets them all with these seeds and clearances. Ease a goal, or try another strength, template position or random seed.';
}

/** Names the goals that an optimized plan misses, and the limiting constraint. */
export function goalWarnings(plan: Plan, anatomy: Anatomy, evaluation: Evaluation): string[] {
  const missed = evaluation.indices.filter(index => index.met === false);
  if (!missed.length) return [];
  const list = missed
    .map(index => `${index.label} is ${formatIndex(index, index.value)} (goal ${index.goal})`)
    .join('; ');
  return [
    `${missed.length === 1 ? 'A goal is' : 'Goals are'} not met: ${list}.${plan.kind === 'template' ? ` ${nameLimitingConstraint(plan, anatomy, evaluation)}` : ''}`,
  ];
}

/** Why the seeds may not be where the plan has them. */
export function seedUncertainties(plan: Plan, anatomy: Anatomy): string[] {
  return [
    ...coincidenceWarnings(seedsOf(plan)),
    ...placementWarnings(plan, anatomy),
    ...(plan.kind === 'found' ? uncertainDetection(plan) : []),
  ];
}

function placementWarnings(plan: Plan, anatomy: Anatomy): string[] {
  const [target, { frame }] = [glandOf(anatomy), anatomy];
  const positions = seedsOf(plan).map(seed => toLocal(frame, seed.positionMm));
  const inside = positions.filter(position => solidContains(target.solid, position)).length;
  if (plan.kind === 'template' || inside >= 0.25 * positions.length) return [];
  const apartMm = distance(centreOf(boxAround(positions)), centreOf(target.solid.box));
  return [
    `Only ${inside} of ${positions.length} seeds lie in the target, and their centre is ${apartMm.toFixed(0)} mm from its own. Check that the plan and the structures belong together.`,
  ];
}

/** Names the goals that could not be judged, and those that contradict each other. */
export function goalProblems(
  settings: Settings,
  anatomy: Anatomy,
  { unjudged }: Evaluation
): string[] {
  return [
    ...unjudged.map(({ what, reason }) => `${what} was not judged: ${reason}.`),
    ...findConflicts(settings, anatomy).map(({ message }) => message),
  ];
}

/** Each broken rule, with the needles that break it alike named in one message. */
export function ruleWarnings(plan: Plan, anatomy: Anatomy): string[] {
  const read = findViolations(plan, anatomy).map(({ needle, message }) => {
    const [, hole, fault] = (needle && /^Needle (\S+) (.*)$/.exec(message)) ?? [];
    return { message, hole, fault: fault ?? message };
  });
  return groups(read, ({ fault }) => fault)
    .map(([fault, alike]) =>
      alike.length > 2 && alike[0].hole
        ? `Each of ${alike.length} needles (${alike.map(({ hole }) => hole).join(', ')}) ${fault}`
        : alike.map(({ message }) => message)
    )
    .flat();
}

/** What a reader of the plan must know, apart from its goals. */
export function planWarnings(plan: Plan, anatomy: Anatomy): string[] {
  return [
    ...staleness(plan, anatomy),
    ...(plan.kind === 'found' ? staleDetectionWarnings(plan, anatomy) : []),
    ...seedUncertainties(plan, anatomy),
    ...(plan.kind === 'found' ? detectionWarnings(plan) : []),
    ...ruleWarnings(plan, anatomy),
    ...(plan.kind === 'template' && !structureIn(anatomy, 'urethra')
      ? ['There is no urethra, so nothing keeps needles or dose away from it.']
      : []),
  ];
}
