import type { Anatomy, RoleChoices, StructureSet } from '@core/anatomy';
import type { RtKind, Study } from '@core/dicom';
import type { OpenedPlan, PlanHeader, PlanObjects, Review, StoredDose } from '@core/rt';
import type { Displacement } from '@core/evaluate';
import type { Vec2 } from '@core/geometry';
import type { Hole, Plan } from '@core/implant';
import { ISODOSE_PERCENTS } from '@core/report';
import type { Settings } from '@core/settings';
import type { Instance } from '../ohif';
import type { TradeOffPoint } from '../worker/worker';

/** An RT object of the study. */
export interface Entry {
  kind: RtKind;
  uid: string;
  label: string;
  date: string;
  time: string;
  review: Review | null;
  /** For a dose, the plan that it names. */
  planUid: string;
  instance: Instance;
}

/** What was learnt in opening a stored plan. */
export type Origin = Omit<OpenedPlan, 'plan'>;

/** What undo and redo step through. */
export interface Work {
  settings: Settings;
  /** Its settings are always the ones above. */
  plan: Plan | null;
  origin: Origin | null;
  /** The frame of reference that the plan's coordinates are in. */
  frameOfReferenceUid: string;
}

export interface NamedPlan {
  label: string;
  plan: Plan;
  frameOfReferenceUid: string;
  warnings: string[];
}

/** A save that the PACS has not yet confirmed in full. Retrying sends these same objects. */
export interface PendingSave {
  plan: Plan;
  anatomy: Anatomy;
  review: Review | null;
  predecessor: State['stored'];
  objects: PlanObjects;
  confirmed: (keyof PlanObjects)[];
  /** Null while it is under way. */
  failure: string | null;
}

export const LAYERS = {
  contours: 'Contours',
  otherRois: 'Other ROIs',
  grid: 'Template grid',
  needles: 'Needles',
  seeds: 'Seeds',
  isodose: 'Isodose lines',
  cold: 'Wash over cold parts of the target',
  cursorDose: 'Dose under the cursor',
} as const;
export type Layer = keyof typeof LAYERS;

export const TABS = ['Plan', 'Needles', 'Compare', 'Display', 'Settings', 'Files'] as const;

export interface View {
  tab: (typeof TABS)[number];
  layers: Record<Layer, boolean>;
  isodosePercents: number[];
  strengthUnit: 'U' | 'mCi';
  showDisplacement: boolean;
  selected: Hole | null;
  /** How far the template, or one needle, has been dragged but not yet dropped. */
  drag: { needle: Hole | null; byMm: Vec2 } | null;
}

export interface State {
  entries: Entry[];
  structures: { set: StructureSet; study: Study; imageSeriesUid: string } | null;
  /** Why there are no structures. Null while they are loading. */
  structuresProblem: string | null;
  /** The structure set that is shown or being loaded. */
  shownStructureSetUid: string | null;
  /** The one that the user or the plan in hand has settled on. */
  wantedStructureSetUid: string | null;
  roles: RoleChoices;
  work: Work;
  /** The stored plan that the work started from or was last saved as, and a fingerprint of its structures. */
  stored: { header: PlanHeader; plan: Plan | null; structures: string | null } | null;
  /** Whether an unsaved plan made way for an opened one. The draft then goes on holding it. */
  hasPutAside: boolean;
  storedDose: StoredDose | null;
  displacement: { plan: Plan; anatomy: Anatomy; result: Displacement } | null;
  optimizing: { fraction: number; best: Plan | null } | null;
  tradeOff: { points: TradeOffPoint[]; remaining: number } | null;
  kept: NamedPlan[];
  compared: (NamedPlan & { key: string }) | null;
  /** The fingerprint of the plan that the optimizer last finished. */
  lastOptimized: string | null;
  pendingSave: PendingSave | null;
  /** The message of each field whose text is not a valid value. */
  invalidFields: Record<string, string>;
  /** The last command's failure. */
  error: string | null;
  /** What stays true for the whole session, such as a fault in the site's configuration. */
  studyWarnings: string[];
  imageWarning: string | null;
  view: View;
}

export function initialState(settings: Settings, studyWarnings: string[]): State {
  return {
    entries: [],
    structures: null,
    structuresProblem: null,
    shownStructureSetUid: null,
    wantedStructureSetUid: null,
    roles: {},
    work: { settings, plan: null, origin: null, frameOfReferenceUid: '' },
    lastOptimized: null,
    stored: null,
    hasPutAside: false,
    storedDose: null,
    displacement: null,
    optimizing: null,
    tradeOff: null,
    kept: [],
    compared: null,
    pendingSave: null,
    invalidFields: {},
    error: null,
    studyWarnings,
    imageWarning: null,
    view: {
      tab: 'Plan',
      layers: {
        contours: true,
        otherRois: false,
        grid: true,
        needles: true,
        seeds: true,
        isodose: true,
        cold: false,
        cursorDose: true,
      },
      isodosePercents: ISODOSE_PERCENTS,
      strengthUnit: 'U',
      showDisplacement: true,
      selected: null,
      drag: null,
    },
  };
}
