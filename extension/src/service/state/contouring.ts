import type { Vec2, Vec3 } from '@core/geometry';
import type { CONTOUR_TOOLS } from '../../id';

export type ContourTool = keyof typeof CONTOUR_TOOLS;

/** A urethra that is still a tube through the points that were clicked. */
export interface Tube {
  roiNumber: number;
  /** The contours that it gave. Another structure set, or a stroke, leaves the ROI with others. */
  fingerprint: string;
  centres: Vec3[];
}

/** An outline that is being made click by click, and is not closed yet. */
export interface ClickedOutline {
  roiNumber: number;
  /** The depth of its slice, and its points on that slice. */
  z: number;
  points: Vec2[];
}

/** What is being drawn, and with what. The contours themselves are the study's structures. */
export const contouring = {
  roiNumber: null as number | null,
  tool: null as ContourTool | null,
  /** Changes when other images come into view. */
  series: '',
  tube: null as Tube | null,
  diameterMm: 6,
  clicked: null as ClickedOutline | null,
  /** While a mouse button is down, Cornerstone's tool shows the outlines of this slice. */
  isStroking: false,
  isStoring: false,
};
