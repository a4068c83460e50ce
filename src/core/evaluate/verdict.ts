import { structureIn, type Anatomy } from '../anatomy';
import { countOf } from '../base';
import { GOAL_LISTS } from '../goals';
import { DOSE_SETTINGS, goalGroupOf, findViolations, type Plan } from '../implant';
import { ruleWarnings, seedUncertainties } from './advice';
import type { Evaluation } from './evaluator';

/** Where a plan stands, in all. Everything that sums a plan up says this, and nothing of its own. */
export interface Verdict {
  /** `met` only if every goal was judged and met, no hard rule is broken and nothing needs review. */
  status: 'met' | 'unconfirmed' | 'missed';
  /** One line, such as "Unconfirmed: no goal missed, but anatomy needs review". */
  summary: string;
  /** The labels of the goals that are missed. */
  missed: string[];
  /** A few words for each kind of thing, besides a missed goal, that stands in the way. */
  caveats: string[];
  /** A few words for each thing that was typed or transferred, if any. These do not change the status. */
  provenance?: string[];
  /** The caveats and the provenance in full. */
  reasons: string[];
}

/** Programs match on the released caveats, so only readers get the plainer words. */
const CAVEAT_WORDS: Partial<Record<string, string>> = {
  'anatomy in doubt': 'anatomy needs review',
  'seeds in doubt': 'seeds need review',
};

export function describeCaveat(caveat: string): string {
  return CAVEAT_WORDS[caveat] ?? caveat;
}

const ASSUMED = { source: 'seed model', strengthU: 'strength', prescriptionGy: 'prescription' };
const ORGANS = ['urethra', 'rectum'] as const;

function absentOrgans(plan: Plan, anatomy: Anatomy): { count: number; reason: string }[] {
  return ORGANS.filter(role => !structureIn(anatomy, role)).map(role => ({
    count: GOAL_LISTS[goalGroupOf(plan)].filter(goal => goal.role === role).length,
    reason: `There is no ${role}, so its goals were not judged.`,
  }));
}

function anatomyUncertainties({ uncertainties, structures }: Anatomy): string[] {
  const modelled = structures.filter(({ origin }) => origin === 'modelled');
  return [
    ...uncertainties,
    ...modelled.map(
      ({ role }) => `The ${role} is modelled, not drawn, so its figures are estimates.`
    ),
  ];
}

export function reachVerdict(
  plan: Plan,
  anatomy: Anatomy,
  { indices, unjudged }: Evaluation
): Verdict {
  const missed = indices.filter(index => index.met === false).map(index => index.label);
  const open = [
    ...absentOrgans(plan, anatomy),
    ...unjudged.map(({ what, reason }) => ({
      count: 1,
      reason: `${what} was not judged: ${reason}.`,
    })),
  ];
  const openCount = open.reduce((total, { count }) => total + count, 0);
  const assumed = DOSE_SETTINGS.filter(key => plan.assumptions?.[key]);
  const kinds = (
    [
      [
        `${countOf(findViolations(plan, anatomy).length, 'hard rule')} broken`,
        ruleWarnings(plan, anatomy),
      ],
      [`${countOf(openCount, 'goal')} not judged`, open.map(({ reason }) => reason)],
      ['anatomy in doubt', anatomyUncertainties(anatomy)],
      ['seeds in doubt', seedUncertainties(plan, anatomy)],
      [
        `${assumed.map(key => ASSUMED[key]).join(' and ')} assumed`,
        assumed.map(key => plan.assumptions?.[key]),
      ],
    ] as [string, string[]][]
  ).filter(([, reasons]) => reasons.length);
  const caveats = kinds.map(([caveat]) => caveat);
  const status = missed.length ? 'missed' : caveats.length ? 'unconfirmed' : 'met';
  const summary = {
    met: 'Goals met',
    unconfirmed: `Unconfirmed: no goal missed, but ${caveats.map(describeCaveat).join(', ')}`,
    missed: [`${countOf(missed.length, 'goal')} missed`, ...caveats.map(describeCaveat)].join(', '),
  }[status];
  const provenance = anatomy.provenance.map(({ brief }) => brief);
  const reasons = [
    ...kinds.flatMap(([, texts]) => texts),
    ...anatomy.provenance.map(({ text }) => text),
  ];
  return {
    status,
    summary: provenance.length ? `${summary} (${provenance.join('; ')})` : summary,
    missed,
    caveats,
    ...(provenance.length > 0 && { provenance }),
    reasons: [...new Set(reasons)],
  };
}
