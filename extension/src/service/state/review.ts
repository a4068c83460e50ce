import type { Anatomy } from '@core/anatomy';
import type { Plan } from '@core/implant';
import type { EncodedObject, PlanHeader, PlanObjects, Review, StoredDose } from '@core/rt';

export interface Stored {
  header: PlanHeader;
  /** Fingerprints of the whole plan, and of that part which a review is of. */
  plan: string;
  reviewed: string;
  /** A fingerprint of the structures that it was stored or opened with. */
  structures: string | null;
}

/** A save that the PACS has not yet confirmed in full. Retrying sends these same objects. */
export interface PendingSave {
  plan: Plan;
  anatomy: Anatomy;
  review: Review | null;
  predecessor: Stored | null;
  /** The contours that the plan refers to, if they have yet to be stored. They go first. */
  structureSet: EncodedObject | null;
  objects: PlanObjects;
  confirmed: (keyof PlanObjects)[];
  /** Null while it is under way. */
  failure: string | null;
}

/** A plan's report, as a file and as the Encapsulated PDF that holds it. */
export interface StoredReport {
  pdf: Uint8Array;
  object: EncodedObject;
}

/** How the work stands to what is stored. */
export const review = {
  /** The stored plan that the work started from or was last saved as. */
  stored: null as Stored | null,
  storedDose: null as StoredDose | null,
  /** The stored plan that was open before a reload, until it has been opened again. */
  reopenUid: null as string | null,
  /** As typed. */
  reviewer: '',
  /** The name typed for the next save. It lapses when another stored plan is opened. */
  typedName: null as { text: string; after: string | undefined } | null,
  /** A review that waits for the reviewer to confirm it. */
  asked: null as { review: Review; listIs: 'loading' | 'fresh' | 'old' } | null,
  pendingSave: null as PendingSave | null,
  /** How many reports of stored plans are being made or sent. */
  reportsUnderWay: 0,
  /** Why the last save's report is not in the PACS. The report is null if it could not be made. */
  unsentReport: null as { report: StoredReport | null; failure: string } | null,
};
