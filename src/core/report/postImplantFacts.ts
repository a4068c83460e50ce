import { countOf, fixed, significant } from '../base';
import { matchSeeds, SAME_SEED_MM, type SeedMatch } from '../ct';
import {
  formatIndex,
  type Dates,
  type Evaluation,
  type PostImplant,
  type PrePlan,
} from '../evaluate';
import type { Vec3 } from '../geometry';
import {
  seedIndexAt,
  seedsOf,
  detectionOf,
  type UncertainSpot,
  type FoundPlan,
  type Plan,
} from '../implant';
import { seedModelOf } from '../settings';

// What the panel, the command line, the report and plan.json all say of an implant.

/** Another reading of the same implant, in the same frame of reference. */
export interface OtherSeeds {
  label: string;
  plan: Plan;
}

export interface PostImplantResult extends PostImplant, Dates {
  plan: FoundPlan;
  prePlan: PrePlan | null;
  otherSeeds: OtherSeeds | null;
}

export function describePlace(positionMm: Vec3): string {
  return positionMm.map(value => fixed(value, 1)).join(', ');
}

export function nameUncertainSpot(plan: FoundPlan, { isSeed, positionMm }: UncertainSpot): string {
  return isSeed ? `Seed ${seedIndexAt(plan, positionMm) + 1}` : 'Not counted';
}

function describeDay({ implantDate, scanDate, daysSinceImplant: days }: Dates): string {
  if (days === null)
    return scanDate ? `${scanDate}; the implant date is not given` : 'Its date is not known';
  return `${scanDate}, ${countOf(Math.abs(days), 'day')} ${days < 0 ? 'before' : 'after'} the implant of ${implantDate}`;
}

/** Such as "61: 60 found by Seed Plan, 2 added, 1 deleted". */
function describeSeedCount(plan: FoundPlan): string {
  const { isOurs, corrections, counts } = detectionOf(plan);
  const origin = isOurs ? 'found by Seed Plan' : 'from another system';
  const now = plan.seeds.length;
  if (!corrections) return `${now} ${origin}`;
  if (!counts) return `${now}, after ${countOf(corrections, 'correction')} of those ${origin}`;
  const { added, deleted } = counts;
  const edits = Object.entries({ added, deleted, moved: corrections - added - deleted })
    .filter(([, count]) => count)
    .map(([verb, count]) => `${count} ${verb}`);
  return `${now}: ${now - added + deleted} ${origin}, ${edits.join(', ')}`;
}

export function postImplantFacts(result: PostImplantResult): [string, string][] {
  const { plan, outsideTarget } = result;
  const { implantedCount } = detectionOf(plan);
  const implanted = implantedCount === null ? '' : `; ${implantedCount} implanted`;
  return [
    ['Seeds', describeSeedCount(plan) + implanted],
    ['Goals', 'The post-implant ones'],
    ['Scan', describeDay(result)],
    [
      'Outside',
      `${fixed(outsideTarget.strengthPercent, 1)} % of the strength found (${countOf(outsideTarget.seedCount, 'seed')}) is outside the target`,
    ],
  ];
}

export const PRE_PLAN_HEADER = ['', 'Implant', 'Pre-plan'];
export const PRE_PLAN_NOTE = 'Each is on its own contours, and against its own prescription.';

/** Only the target and the organs are paired: a structure with another role may mean two things. */
export function prePlanRows(plan: Plan, evaluation: Evaluation, before: PrePlan): string[][] {
  const sides = [{ plan, evaluation }, before];
  const fact = (name: string, value: (side: (typeof sides)[number]) => string): string[] => [
    name,
    ...sides.map(value),
  ];
  const indices = evaluation.indices.filter(
    ({ structure, judgedBy }) =>
      ['target', 'urethra', 'rectum'].includes(structure.role) && !judgedBy?.entry
  );
  return [
    fact('Seeds', side => String(seedsOf(side.plan).length)),
    fact(
      'Source',
      ({ plan: { settings } }) =>
        `${seedModelOf(settings).isotope}, ${significant(settings.strengthU, 3)} U`
    ),
    fact('Prescription', side => `${side.plan.settings.prescriptionGy} Gy`),
    fact('Target volume', side => `${fixed(side.evaluation.metrics.target.volumeCc, 2)} cc`),
    ...indices.map(index =>
      fact(index.label, side => {
        const twin = side.evaluation.indices.find(({ id }) => id === index.id);
        const origin = twin?.structure.origin === 'modelled' ? ' (modelled)' : '';
        return formatIndex(index, twin?.value ?? null) + origin;
      })
    ),
  ];
}

export function matchPlans(plan: Plan, other: Plan): SeedMatch {
  const [ours, theirs] = [plan, other].map(side => seedsOf(side).map(seed => seed.positionMm));
  return matchSeeds(ours, theirs);
}

export function describeMatch({ pairs, onlyFirst, onlySecond, meanMm }: SeedMatch): string {
  const apart = meanMm === null ? '' : `, ${fixed(meanMm, 2)} mm apart on average`;
  return `${countOf(pairs.length, 'seed')} paired within ${SAME_SEED_MM} mm${apart}; ${onlyFirst.length} only here, and ${onlySecond.length} only in the other plan.`;
}

export interface MatchRow {
  name: string;
  outcome: string;
  positionMm: Vec3;
  /** Whether the current plan has a seed there. */
  isSeed: boolean;
}

/** Seed by seed: those with no partner, then the pairs from the furthest apart. */
export function matchRows(plan: Plan, other: Plan): MatchRow[] {
  const { pairs, onlyFirst, onlySecond } = matchPlans(plan, other);
  const [ours, theirs] = [seedsOf(plan), seedsOf(other)];
  const row = (i: number, outcome: string): MatchRow => ({
    name: `Seed ${i + 1}`,
    outcome,
    positionMm: ours[i].positionMm,
    isSeed: true,
  });
  return [
    ...onlyFirst.map(i => row(i, 'only here')),
    ...onlySecond.map(j => ({
      name: `Its seed ${j + 1}`,
      outcome: 'only in the other',
      positionMm: theirs[j].positionMm,
      isSeed: false,
    })),
    ...pairs
      .toSorted((a, b) => b.apartMm - a.apartMm)
      .map(pair =>
        row(pair.first, `${fixed(pair.apartMm, 1)} mm from its seed ${pair.second + 1}`)
      ),
  ];
}
