import { sort } from 'd3-array';
import { countOf, round } from '../base';
import type { Needle } from './needle';
import { holeLabel, sameHole, type Template } from './template';
import { numbered, type Placement } from './tray';
import type { PlanUnderWay } from './underWay';

export interface NeedleChange {
  /** Its number. */
  needle: number;
  /** A moved needle has another hole or retraction, and the same load. */
  kind: 'moved' | 'new' | 'from tray' | 'left out';
  /** What to do, such as "Move from c2 to C2". */
  instruction: string;
}

function describeRetraction({ seedPitchMm }: Template, { planes }: Placement): string {
  return `${round(planes[0] * seedPitchMm, 1)} mm`.replace('-', '−');
}

function describeMove(template: Template, was: Placement, is: Needle): string | null {
  const [from, to] = [was, is].map(place => holeLabel(template, place));
  const depth =
    was.planes[0] !== is.planes[0] &&
    `retraction ${describeRetraction(template, is)} in place of ${describeRetraction(template, was)}`;
  if (sameHole(was, is)) return depth ? `Keep in ${to}, with ${depth}` : null;
  return `Move from ${from} to ${to}${depth ? `, with ${depth}` : ''}`;
}

/** How the needles differ from those before the last replan, or from those at the start, by number. */
export function listNeedleChanges({ template, needles, implant }: PlanUnderWay): NeedleChange[] {
  const inUse = needles.flatMap((needle): NeedleChange[] => {
    const was = numbered(implant.previous, needle.number);
    const replaced = implant.previous.find(other => sameHole(other, needle));
    const where = `for ${holeLabel(template, needle)}, retraction ${describeRetraction(template, needle)}${replaced ? `, in place of needle ${replaced.number}` : ''}`;
    const [kind, instruction]: [NeedleChange['kind'], string | null] = was
      ? ['moved', describeMove(template, was, needle)]
      : needle.number >= implant.firstNewNumber
        ? ['new', `Load a new needle with ${countOf(needle.planes.length, 'seed')} ${where}`]
        : ['from tray', `Take from the tray ${where}`];
    return instruction ? [{ needle: needle.number, kind, instruction }] : [];
  });
  const leftOut = implant.previous
    .filter(({ number }) => !numbered(needles, number))
    .map((was): NeedleChange => ({
      needle: was.number,
      kind: 'left out',
      instruction: `Leave out of ${holeLabel(template, was)}, and keep on the tray`,
    }));
  return sort([...inUse, ...leftOut], ({ needle }) => needle);
}
