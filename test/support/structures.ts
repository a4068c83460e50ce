import { anatomyOf as anatomyUnder } from '../../src/core/settings/anatomyOf';
import { encodeDicom, type Attributes } from '../../src/core/dicom/encode';
import { parseDicom } from '../../src/core/dicom/parse';
import { readStructureSet } from '../../src/core/rt/readStructureSet';
import { newNeedle } from '../../src/core/implant/needle';
import { placeTemplate } from '../../src/core/implant/template';
import { phantomObjects } from '../../src/core/phantom/phantom';
import { resolveSettings } from '../../src/core/settings/resolve';

// Tiny geometry, whose answers can be worked by hand.

export const steps = (from: number, to: number, step: number) =>
  Array.from({ length: Math.round((to - from) / step) + 1 }, (_, i) => from + i * step);

export const square = (half: number, z: number, [x, y] = [0, 0]) => [
  x - half,
  y - half,
  z,
  x + half,
  y - half,
  z,
  x + half,
  y + half,
  z,
  x - half,
  y + half,
  z,
];

export const circle = (radius: number, z: number, [x, y] = [0, 0], count = 180) =>
  steps(0, count - 1, 1).flatMap(i => [
    x + radius * Math.cos((2 * Math.PI * i) / count),
    y + radius * Math.sin((2 * Math.PI * i) / count),
    z,
  ]);

export const sphere = (radius: number, step: number) =>
  steps(-radius + step / 2, radius - step / 2, step).map(z =>
    circle(Math.sqrt(radius ** 2 - z ** 2), z)
  );

export function roi(name: string, contours: number[][], changes = {}) {
  return {
    number: 0,
    name,
    type: 'ORGAN',
    frameOfReferenceUid: '1.2',
    contours: contours.map(contour => Float64Array.from(contour)),
    xor: false,
    otherContourCount: 0,
    defect: null,
    ...changes,
  };
}

export function structureSet(...rois: ReturnType<typeof roi>[]) {
  return {
    sopInstanceUid: '1.3',
    label: 'Test',
    rois: rois.map((item, i) => ({ ...item, number: i + 1 })),
  };
}

export const PLANES = steps(-30, 0, 2.5);

/** A 40 × 40 × 32.5 mm block, a urethra of radius 3 mm down its middle, and a rectum 4 mm behind it. */
export function blockAnatomy(marginMm = 0) {
  const set = structureSet(
    roi(
      'Prostate',
      PLANES.map(z => square(20, z))
    ),
    roi(
      'Urethra',
      PLANES.map(z => circle(3, z))
    ),
    roi(
      'Rectum',
      PLANES.map(z => square(10, z, [0, 34]))
    )
  );
  return anatomyUnder(set, resolveSettings({ structures: { targetMarginMm: marginMm } }));
}

/** On the block, column 6 and row 4 is the urethra's axis, and plane 0 is z = 0. */
export function handPlan(
  needles: [column: number, row: number, planes: number[]][],
  changes = {},
  anatomy = blockAnatomy()
) {
  const settings = resolveSettings(changes);
  const template = placeTemplate(anatomy, settings);
  return {
    kind: 'template',
    settings,
    template,
    needles: needles.map(([column, row, planes], i) => ({
      ...newNeedle({ column, row }, planes, settings.strengthU),
      number: i + 1,
    })),
    structures: null,
    run: null,
  };
}

export function seedAt(positionMm: number[], strengthU = 1) {
  return { positionMm, axis: [0, 0, 1], strengthU, needle: null, hole: null, retractionMm: null };
}

export function freePlan(seeds: ReturnType<typeof seedAt>[], changes = {}) {
  return { kind: 'found', settings: resolveSettings(changes), seeds, structures: null };
}

/** A phantom's RTSTRUCT as attributes, free to be changed. ROIs 0, 1 and 2 are prostate, urethra and rectum. */
export function phantomStructures(volumeCc = 30, randomSeed = 1): Attributes {
  return phantomObjects({ volumeCc, randomSeed }).structureSet;
}

export function anatomyOf(attributes: Attributes, marginMm = 0) {
  const settings = resolveSettings({ structures: { targetMarginMm: marginMm } });
  return anatomyUnder(readStructureSet(parseDicom(encodeDicom(attributes))), settings);
}

/** Moves every contour point. */
export function mapPoints(attributes: Attributes, move: (point: number[]) => number[]) {
  for (const contour of attributes.ROIContourSequence.flatMap(item => item.ContourSequence ?? [])) {
    contour.ContourData = steps(0, contour.ContourData.length - 3, 3).flatMap(i =>
      move(contour.ContourData.slice(i, i + 3))
    );
  }
  return attributes;
}

/** Enough search for a valid plan, though not a good one. */
export const QUICK = {
  search: { moves: 15_000, dosePoints: 600, generations: 2 },
  displacement: { trials: 20 },
};
