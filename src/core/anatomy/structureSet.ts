import type { Points } from '../geometry';

export interface Roi {
  number: number;
  name: string;
  /** RT ROI Interpreted Type, such as ORGAN or PTV; empty where the file gives none. */
  type: string;
  frameOfReferenceUid: string;
  /** Closed planar contours in patient coordinates. */
  contours: Points[];
  /** Whether the file says that overlapping contours cancel (CLOSEDPLANAR_XOR). */
  xor: boolean;
  /** How many points, open lines and other contours that enclose nothing were left out. */
  otherContourCount: number;
  /** The coordinates of the points and open lines among those. */
  openContours?: Points[];
  /** For contours traced from voxels, how far apart their planes are. A plane with none is then empty. */
  planeStepMm?: number;
  /** For an ROI that was brought from other images: where from, and how. */
  transfer?: string;
  /** What it is, where the file says so by a code. */
  code?: { value: string; scheme: string; meaning: string };
  /** What must be said wherever it is used, worded to follow its name. */
  caution?: string;
  /** The ROIs that it was joined from. */
  parts?: Roi[];
  /** Why the contours cannot be trusted, where the file is damaged. */
  defect: string | null;
}

/** The content of an RTSTRUCT, as plain data that can be sent to a worker. */
export interface StructureSet {
  sopInstanceUid: string;
  label: string;
  rois: Roi[];
  /** How its images got their place in the patient, where the scanner gave none. */
  placement?: string;
}
