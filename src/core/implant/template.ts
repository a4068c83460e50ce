import { glandOf, type Anatomy } from '../anatomy';
import { InputError, round } from '../base';
import { centreOf, toPatient, type Frame, type Vec2, type Vec3 } from '../geometry';
import type { Settings } from '../settings';

/** Column 0 is on the patient's right; row 0 is nearest the probe. */
export interface Hole {
  column: number;
  row: number;
}

/** Where a template is, in the coordinates of its frame. */
export interface TemplatePosition {
  middleXMm: number;
  firstRowYMm: number;
  basePlaneZMm: number;
}

export interface Template extends TemplatePosition {
  frame: Frame;
  spacingMm: number;
  seedPitchMm: number;
  columnLabels: string[];
  rowLabels: string[];
}

/** Centred on the gland, its first row at the back edge and its base plane on the top slice. */
export function guessPosition(anatomy: Anatomy): TemplatePosition {
  const { solid } = glandOf(anatomy);
  return {
    middleXMm: round(centreOf(solid.box)[0], 1),
    firstRowYMm: round(solid.box.max[1], 1),
    basePlaneZMm: round(solid.slabs[solid.slabs.length - 1].z, 3),
  };
}

const GUESSES: [keyof TemplatePosition, string][] = [
  ['middleXMm', 'midline'],
  ['firstRowYMm', 'first row'],
  ['basePlaneZMm', 'base plane'],
];

/** Names the coordinates that were never registered, if there are any. */
export function describeGuess({ template }: Settings): string | null {
  const names = GUESSES.filter(([key]) => template[key] === null).map(([, name]) => name);
  if (!names.length) return null;
  const what = names.length === GUESSES.length ? 'position' : names.join(' and ');
  return `The template's ${what} ${names.length === 2 ? 'are' : 'is'} a guess.`;
}

function labelsFor(
  given: string[],
  count: number,
  what: string,
  usual: (index: number) => string
): string[] {
  if (!given.length) return Array.from({ length: count }, (_, index) => usual(index));
  if (given.length !== count)
    throw new InputError(
      `The template has ${count} ${what}s but ${given.length} ${what} labels. Give one for each, or none.`
    );
  return given;
}

export function placeTemplate(anatomy: Anatomy, { template: given }: Settings): Template {
  const guess = guessPosition(anatomy);
  const template: Template = {
    frame: anatomy.frame,
    middleXMm: given.middleXMm ?? guess.middleXMm,
    firstRowYMm: given.firstRowYMm ?? guess.firstRowYMm,
    basePlaneZMm: given.basePlaneZMm ?? guess.basePlaneZMm,
    spacingMm: given.spacingMm,
    seedPitchMm: given.seedPitchMm,
    columnLabels: labelsFor(given.columnLabels, given.columns, 'column', i =>
      String.fromCharCode((i % 2 ? 97 : 65) + (i >> 1))
    ),
    rowLabels: labelsFor(given.rowLabels, given.rows, 'row', i => String(1 + i / 2)),
  };
  const labels = holesOf(template).map(hole => holeLabel(template, hole));
  const repeated = labels.find((label, i) => labels.indexOf(label) !== i);
  if (repeated)
    throw new InputError(
      `Two holes of the template would both be called "${repeated}". Give labels that tell them apart.`
    );
  return template;
}

export function holesOf({ columnLabels, rowLabels }: Template): Hole[] {
  return rowLabels.flatMap((_rowLabel, row) =>
    columnLabels.map((_columnLabel, column) => ({ column, row }))
  );
}

export function isOnTemplate(
  { columnLabels, rowLabels }: Template,
  { column, row }: Hole
): boolean {
  return column >= 0 && column < columnLabels.length && row >= 0 && row < rowLabels.length;
}

export function sameHole(a: Hole, b: Hole): boolean {
  return a.column === b.column && a.row === b.row;
}

export function holeLabel(template: Template, hole: Hole): string {
  return isOnTemplate(template, hole)
    ? template.columnLabels[hole.column] + template.rowLabels[hole.row]
    : `?${hole.column + 1}/${hole.row + 1}`;
}

/** A hole's x and y in the template's frame. Fractional columns and rows work too. */
export function holeXY(template: Template, { column, row }: Hole): Vec2 {
  return [
    template.middleXMm + (column - (template.columnLabels.length - 1) / 2) * template.spacingMm,
    template.firstRowYMm - row * template.spacingMm,
  ];
}

/** The hole nearest to a point in the template's frame. It may lie off the template. */
export function nearestHole(template: Template, [x, y]: Vec2): Hole {
  return {
    column:
      Math.round(
        (x - template.middleXMm) / template.spacingMm + (template.columnLabels.length - 1) / 2
      ) + 0,
    row: Math.round((template.firstRowYMm - y) / template.spacingMm) + 0,
  };
}

/** Plane 0 is the base plane, and planes count towards the apex. */
export function planeZ(template: Template, plane: number): number {
  return template.basePlaneZMm - plane * template.seedPitchMm;
}

/** The plane at z, as a fraction where z lies between two. */
export function planeAt(template: Template, z: number): number {
  return (template.basePlaneZMm - z) / template.seedPitchMm;
}

export function positionOn(template: Template, xy: Vec2, plane: number): Vec3 {
  return toPatient(template.frame, [...xy, planeZ(template, plane)]);
}
