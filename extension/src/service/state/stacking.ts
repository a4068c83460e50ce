import type { Dataset } from '@core/dicom';
import type { EncodedObject } from '@core/rt';
import type { Stepping } from '@core/stack';

/** Ultrasound in view that has no place in the patient. */
export interface ScannerSeries {
  uid: string;
  headers: Dataset[];
  /** An Enhanced US can be used as it is, and is made a stack only on request. */
  isVolume: boolean;
}

/** The stack that is being made of a scanner's images. */
export const stacking = {
  series: null as ScannerSeries | null,
  isRequested: false,
  stepMm: null as number | null,
  first: null as Stepping['first'] | null,
  leftOut: [] as number[],
  /** From 0 to 1 while it is made and stored. */
  progress: null as number | null,
  /** A stack that the PACS has only in part. Trying again sends the rest of this one. */
  unsent: null as { objects: EncodedObject[]; storedCount: number } | null,
  /** How the study's ultrasound got its place, by frame of reference. */
  placements: {} as Partial<Record<string, string>>,
};
