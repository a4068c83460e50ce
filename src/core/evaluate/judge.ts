import { structureIn, type Anatomy, type Structure } from '../anatomy';
import { fixed, round } from '../base';
import {
  describeBounds,
  describeGoal,
  describeRoiGoal,
  goalsOf,
  type Goal,
  type GoalGroup,
} from '../goals';
import type { Plan } from '../implant';
import type { Settings } from '../settings';
import type { Dvhs } from './dvh';
import { indexOf, REPORTED, type Index } from './indices';

/** One figure of a plan, and how it stands to its goal. */
export interface IndexResult extends Index {
  /** The same for every patient, such as urethra_d10Gy. */
  id: string;
  structure: Structure;
  label: string;
  value: number | null;
  judgedBy: Goal | null;
  /** The goal in the index's own unit, such as "≥ 99"; empty where there is none. */
  goal: string;
  /** Null where there is no goal or no value. */
  met: boolean | null;
  tooLow: boolean;
}

/** What a goal's bounds are multiplied by, to be in the unit of its index. */
export function boundScale({ unit }: Goal, prescriptionGy: number): number {
  return unit === '% Rx' ? prescriptionGy / 100 : 1;
}

/** The same figure of another dose on the same anatomy. */
export function indexValue(
  index: Pick<IndexResult, 'structure' | 'measure'>,
  dvhs: Dvhs,
  prescriptionGy: number
): number | null {
  const dvh = dvhs.get(index.structure.id);
  return dvh ? index.measure(dvh, prescriptionGy) : null;
}

/** A figure is judged as it is printed. */
export function verdictOn(
  value: number | null,
  decimals: number,
  goal: Goal | null,
  prescriptionGy: number
): Pick<IndexResult, 'goal' | 'met' | 'tooLow'> {
  if (!goal) return { goal: '', met: null, tooLow: false };
  const [min, max] = [goal.min, goal.max].map(bound =>
    bound === null ? null : round(bound * boundScale(goal, prescriptionGy), decimals)
  );
  const shown = value === null ? null : round(value, decimals);
  const tooLow = shown !== null && shown < (min ?? -Infinity);
  return {
    goal: describeBounds(min, max),
    met: shown === null ? null : !tooLow && shown <= (max ?? Infinity),
    tooLow,
  };
}

/** Every index of every structure. */
export function judgeIndices(
  anatomy: Anatomy,
  dvhs: Dvhs,
  settings: Settings,
  group?: GoalGroup
): IndexResult[] {
  const { prescriptionGy } = settings;
  const goals = goalsOf(settings, anatomy, group);
  const judge = (structure: Structure, index: Index, judgedBy: Goal | null): IndexResult => {
    const value = indexValue({ ...index, structure }, dvhs, prescriptionGy);
    return {
      ...index,
      id: `${structure.id}_${index.key}`,
      structure,
      label: `${structure.label} ${index.name}`,
      value,
      judgedBy,
      ...verdictOn(value, index.decimals, judgedBy, prescriptionGy),
    };
  };
  return anatomy.structures.flatMap(structure => {
    const own = goals.filter(goal => goal.structure === structure);
    const standardFor = ({ name }: Index): Goal | null =>
      own.find(goal => !goal.entry && goal.index.name === name) ?? null;
    const added = own
      .filter(goal => goal.entry)
      .map(goal => judge(structure, indexOf(goal.index, goal.unit === 'cc'), goal));
    const usual = REPORTED[structure.role].map(index =>
      judge(structure, index, standardFor(index))
    );
    // A figure stands once, unless it has two goals.
    return [
      ...usual.filter(({ id, judgedBy }) => judgedBy || !added.some(other => other.id === id)),
      ...added,
    ];
  });
}

/** A goal or rule that was asked for, but could not be applied to this patient. */
export interface Unjudged {
  what: string;
  reason: string;
}

export function unjudgedOf(anatomy: Anatomy, indices: IndexResult[], plan: Plan): Unjudged[] {
  const boost = structureIn(anatomy, 'boost');
  const isBoostJudged = indices.some(({ structure, judgedBy }) => structure === boost && judgedBy);
  const barriers = anatomy.structures.filter(({ role }) => role === 'no-needles');
  return [
    ...(boost && !isBoostJudged
      ? [
          {
            what: `The boost of ${boost.name}`,
            reason: 'there is no post-implant goal for it, unless you add one',
          },
        ]
      : []),
    ...(plan.kind === 'found' ? barriers : []).map(({ name }) => ({
      what: `No needle through ${name}`,
      reason: "the plan does not give its needles' paths",
    })),
    ...plan.settings.roiGoals.flatMap(entry => {
      const reason = anatomy.named.get(entry.roi) ?? 'its ROI was not read';
      return typeof reason === 'string' ? [{ what: describeRoiGoal(entry), reason }] : [];
    }),
    ...indices.flatMap(({ judgedBy, value, structure: { name, solid } }) =>
      judgedBy && value === null
        ? [
            {
              what: describeGoal(judgedBy),
              reason: `"${name}" is only ${fixed(solid.volumeCc, 2)} cc`,
            },
          ]
        : []
    ),
    ...anatomy.unusableBarriers.map(({ name, reason }) => ({
      what: `No needle through ${name}`,
      reason,
    })),
  ];
}
