import { pairs, range } from 'd3-array';
import { round } from '../base';
import { SEED_LENGTH_MM } from '../dose';
import { toPatient, type Vec2, type Vec3 } from '../geometry';
import { holeXY, planeZ, type Hole, type Template } from './template';

export interface Needle extends Hole {
  /** From 1, in the order of insertion. It follows the holes until an implant starts, and then never changes. */
  number: number;
  /** The planes that hold a seed, ascending. */
  planes: number[];
  /** Of each of its seeds. */
  strengthU: number;
  /** How far from its hole the needle really went: to the patient's left, and to the back. */
  offsetMm: Vec2;
  /** How much deeper than planned it really went, towards the base. */
  deeperMm: number;
  /** The user wants it kept as it is. */
  locked: boolean;
  /** It is in the patient. */
  implanted: boolean;
}

/** A piece of a needle's load. A gap is the play between seeds that lie back to back. */
export interface LoadPart {
  kind: 'seed' | 'spacer' | 'gap';
  lengthMm: number;
}

const SHORTEST_SPACER_MM = 1;

/** The number of a needle that is in no plan yet. */
export const UNNUMBERED = 0;

export function newNeedle({ column, row }: Hole, planes: number[], strengthU: number): Needle {
  return {
    number: UNNUMBERED,
    column,
    row,
    planes,
    strengthU,
    offsetMm: [0, 0],
    deeperMm: 0,
    locked: false,
    implanted: false,
  };
}

/** Whether edits and the optimizer must leave the needle alone. */
export function isFixed({ locked, implanted }: Needle): boolean {
  return locked || implanted;
}

/** What is in the needle, from its tip: a spacer after each seed that needs one, and one for each empty place. */
export function loadOf({ seedPitchMm }: Template, { planes }: Needle): LoadPart[] {
  const seed: LoadPart = { kind: 'seed', lengthMm: SEED_LENGTH_MM };
  const spareMm = seedPitchMm - SEED_LENGTH_MM;
  const between = (from: number, to: number): LoadPart[] => {
    const emptyMm = range(to - from - 1).map(() => seedPitchMm);
    const firstMm = spareMm + (spareMm < SHORTEST_SPACER_MM ? (emptyMm.pop() ?? 0) : 0);
    return [firstMm, ...emptyMm]
      .filter(lengthMm => lengthMm > 0)
      .map(lengthMm => ({
        kind: lengthMm < SHORTEST_SPACER_MM ? 'gap' : 'spacer',
        lengthMm: round(lengthMm, 3),
      }));
  };
  return [seed, ...pairs(planes).flatMap(([from, to]) => [...between(from, to), seed])];
}

/** Numbers the needles as they are inserted: the anterior row first, each row from right to left. */
export function inLoadingOrder(needles: Needle[]): Needle[] {
  return needles
    .filter(needle => needle.planes.length)
    .sort((a, b) => b.row - a.row || a.column - b.column)
    .map((needle, i) => ({ ...needle, number: i + 1 }));
}

export function needleXY(template: Template, needle: Needle): Vec2 {
  const [x, y] = holeXY(template, needle);
  return [x + needle.offsetMm[0], y + needle.offsetMm[1]];
}

export function retractionMm(template: Template, needle: Needle): number {
  return needle.planes[0] * template.seedPitchMm;
}

/** The z at which the needle's seed on a plane really lies. */
export function seedZ(template: Template, needle: Needle, plane: number): number {
  return planeZ(template, plane) + needle.deeperMm;
}

export function seedPosition(template: Template, needle: Needle, plane: number): Vec3 {
  return toPatient(template.frame, [...needleXY(template, needle), seedZ(template, needle, plane)]);
}
