import type { RoleChoices, StructureSet } from '@core/anatomy';
import type { CaseObject } from '@core/case';
import type { Study } from '@core/dicom';
import type { StructureSetOrigin } from '@core/rt';
import type { Instance } from '../../ohif';

/** An RT object of the study. */
export interface Entry extends CaseObject {
  instance: Instance;
}

/** The stored RTSTRUCT or DICOM SEG that the current structures were read from, or started as. */
export interface Source {
  uid: string;
  set: StructureSet;
  origin: StructureSetOrigin;
}

export interface Structures {
  set: StructureSet;
  study: Study;
  imageSeriesUid: string;
  /** Null for contours that were drawn from nothing. */
  source: Source | null;
}

/** What the study holds, and which of its structures are in use. */
export const study = {
  entries: [] as Entry[],
  structures: null as Structures | null,
  /** Why there are no structures. Null while they are loading. */
  structuresProblem: null as string | null,
  /** The structure set that is shown or being loaded. */
  shownStructureSetUid: null as string | null,
  /** The one that the user or the current plan has settled on. */
  wantedStructureSetUid: null as string | null,
  roles: {} as RoleChoices,
};
