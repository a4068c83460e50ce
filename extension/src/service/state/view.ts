import type { Vec2 } from '@core/geometry';
import type { Hole } from '@core/implant';
import { ISODOSE_PERCENTS } from '@core/report';
import type { Habits } from './habits';

export const LAYERS = {
  contours: 'Contours',
  otherRois: 'Other ROIs',
  grid: 'Template grid',
  needles: 'Needles',
  seeds: 'Seeds',
  isodose: 'Isodose lines',
  wash: 'Colour wash of dose',
  cold: 'Wash over cold parts of the target',
  cursorDose: 'Dose under the cursor',
} as const;
export type Layer = keyof typeof LAYERS;

/** What can stand beside the images. */
export const OVERVIEWS = { slices: 'All slices', threeD: 'Plan in 3D' } as const;
export type Overview = keyof typeof OVERVIEWS;

export const TABS = [
  'Plan',
  'Contours',
  'Needles',
  'Seeds',
  'Compare',
  'Display',
  'Settings',
  'Files',
] as const;

const OFF_AT_FIRST = ['otherRois', 'wash', 'cold'];

/** What is shown, and how. */
export const view = {
  tab: 'Plan' as (typeof TABS)[number],
  /** Whether the tabs that the plan's stage does not need are shown too. */
  showsAllTabs: false,
  layers: Object.fromEntries(
    Object.keys(LAYERS).map(layer => [layer, !OFF_AT_FIRST.includes(layer)])
  ) as Record<Layer, boolean>,
  isodosePercents: ISODOSE_PERCENTS,
  overview: null as Overview | null,
  onlySeedPlanes: false,
  strengthUnit: 'U' as 'U' | 'mCi',
  /** What the fields held when each isotope was left for another. */
  lastDoses: {} as Partial<Record<string, { strengthU: number; prescriptionGy: number }>>,
  /** What the browser remembered when the study was opened. */
  habits: {} as Habits,
  showDisplacement: true,
  /** Whether an edit by hand is also made across the template's midline. Null leaves it to the rules. */
  mirror: null as boolean | null,
  selected: null as Hole | null,
  /** How far the template, or one needle, has been dragged but not yet dropped. */
  drag: null as { needle: Hole | null; byMm: Vec2 } | null,
};
export type View = typeof view;
