import { max, sort } from 'd3-array';
import { inLoadingOrder, isFixed, UNNUMBERED, type Needle } from './needle';

// During an implant a number names one loaded needle for good, wherever that needle is to go.

/** A needle as it was loaded. Its planes count from its first seed, since any depth will do. */
export type LoadedNeedle = Pick<Needle, 'number' | 'planes' | 'strengthU'>;

/** Where a needle was to go. */
export type Placement = Pick<Needle, 'number' | 'column' | 'row' | 'planes'>;

/** What a plan keeps once its implant has begun. */
export interface Implant {
  /** Every needle that was loaded, in use or not. A replan may add to it, and nothing is taken off. */
  loaded: LoadedNeedle[];
  /** How many replans were accepted. */
  replanCount: number;
  /** The needles before the last of them, or at the start. Changes are marked against these. */
  previous: Placement[];
  /** The needles from this number on had not been loaded then. */
  firstNewNumber: number;
}

/** As much of a plan on a template as the tray concerns. */
interface Loading {
  needles: Needle[];
  implant?: Implant;
}

/** Further than any two holes, so that a needle in the plan is taken before one that was left out. */
const FROM_THE_TRAY = 1000;

function asLoaded({ number, planes, strengthU }: LoadedNeedle): LoadedNeedle {
  return { number, planes: planes.map(plane => plane - planes[0]), strengthU };
}

function sameLoad(a: LoadedNeedle, b: LoadedNeedle): boolean {
  return a.strengthU === b.strengthU && asLoaded(a).planes.join() === asLoaded(b).planes.join();
}

function placementsOf(needles: Needle[]): Placement[] {
  return needles.map(({ number, column, row, planes }) => ({ number, column, row, planes }));
}

export function numbered<Item extends { number: number }>(
  items: Item[],
  number: number
): Item | undefined {
  return items.find(item => item.number === number);
}

/** The list of loaded needles, with those of `needles` that it lacks. */
export function listAsLoaded(loaded: LoadedNeedle[], needles: Needle[]): LoadedNeedle[] {
  const added = needles.filter(({ number }) => !numbered(loaded, number)).map(asLoaded);
  return sort([...loaded, ...added], ({ number }) => number);
}

/** The record of an implant from which changes are counted anew. All its needles count as loaded. */
export function implantFrom({ needles, implant }: Loading): Implant {
  const loaded = listAsLoaded(implant?.loaded ?? [], needles);
  return {
    loaded,
    replanCount: implant?.replanCount ?? 0,
    previous: placementsOf(needles),
    firstNewNumber: 1 + (max(loaded, ({ number }) => number) ?? 0),
  };
}

/** The loaded needles that the plan leaves out. A replan may use them again. */
export function leftOnTray({ implant, needles }: Loading): LoadedNeedle[] {
  return implant?.loaded.filter(({ number }) => !numbered(needles, number)) ?? [];
}

/** Each needle takes the number of the nearest one with its load, or else a new number. */
function numberByLoad(before: Needle[], { loaded }: Implant, needles: Needle[]): Needle[] {
  const numbers = needles.map(needle => {
    const listed = numbered(loaded, needle.number);
    return listed && sameLoad(listed, needle) ? needle.number : UNNUMBERED;
  });
  const available = listAsLoaded(loaded, before);
  const matches = needles.flatMap((needle, index) =>
    available
      .filter(candidate => sameLoad(candidate, needle))
      .map(({ number }) => {
        const was = numbered(before, number);
        const apart = was
          ? Math.hypot(was.column - needle.column, was.row - needle.row)
          : FROM_THE_TRAY;
        return { index, number, apart };
      })
  );
  // One that is being made by hand is not listed yet, and keeps its number while its load changes.
  const unlisted = needles
    .map(({ number }, index) => ({ index, number }))
    .filter(({ number }) => !numbered(loaded, number));
  for (const { index, number } of [...sort(matches, ({ apart }) => apart), ...unlisted])
    if (numbers[index] === UNNUMBERED && !numbers.includes(number)) numbers[index] = number;
  let highest = max([...numbers, ...available.map(({ number }) => number)]) ?? 0;
  return sort(
    needles.map((needle, i) => ({
      ...needle,
      number: numbers[i] === UNNUMBERED ? ++highest : numbers[i],
    })),
    ({ number }) => number
  );
}

/** The plan with other needles: numbered in loading order or, during an implant, as on the tray. */
export function withNeedles<Plan extends Loading>(plan: Plan, needles: Needle[]): Plan {
  return {
    ...plan,
    needles: plan.implant
      ? numberByLoad(plan.needles, plan.implant, needles)
      : inLoadingOrder(needles),
  };
}

/** The plan with another strength in every needle that is neither implanted nor locked. */
export function withStrength<Plan extends Loading>(plan: Plan, strengthU: number): Plan {
  const fixed = plan.needles.filter(isFixed);
  const restate = <Item extends LoadedNeedle>(needle: Item): Item =>
    numbered(fixed, needle.number) ? needle : { ...needle, strengthU };
  const { implant } = plan;
  return {
    ...plan,
    needles: plan.needles.map(restate),
    ...(implant && { implant: { ...implant, loaded: implant.loaded.map(restate) } }),
  };
}
