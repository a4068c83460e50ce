import type { Roi, RoleChoices } from '@core/anatomy';
import { messageOf } from '@core/base';
import type { Session } from '../service/Session';
import type { State } from '../service/state';
import type { Structures } from '../service/state/study';
import { showImagesOfStructures } from '../viewport/navigate';
import { hasUnsavedContours, needsStoring } from './stored';

// Like an unsaved plan, unsaved contours are kept in the tab's session storage. An ROI that is still
// as in its source is kept by number alone, since a whole structure set may not fit.

type KeptRoi = number | (Omit<Roi, 'contours' | 'openContours'> & { contours: number[][] });

interface Draft extends Omit<Structures, 'set' | 'source'> {
  uid: string;
  label: string;
  sourceUid: string | null;
  rois: KeptRoi[];
  isEdited: boolean;
  roles: RoleChoices;
  contouring: Pick<State['contouring'], 'tube' | 'diameterMm'>;
}

function keyOf({ studyUid }: Session): string {
  return `seed-plan:contours:1:${studyUid}`;
}

function draftOf(state: State, { set, source, ...rest }: Structures): Draft {
  const { tube, diameterMm } = state.contouring;
  const keep = (roi: Roi): KeptRoi =>
    source?.set.rois.includes(roi)
      ? roi.number
      : {
          ...roi,
          ...{ openContours: undefined },
          contours: roi.contours.map(points => [...points]),
        };
  return {
    ...rest,
    uid: set.sopInstanceUid,
    label: set.label,
    sourceUid: source?.uid ?? null,
    rois: set.rois.map(keep),
    isEdited: set !== source?.set,
    roles: state.study.roles,
    contouring: { tube, diameterMm },
  };
}

function restore(session: Session, draft: Draft, source: Structures['source']): void {
  const { uid, label, study, imageSeriesUid, isEdited, roles, contouring } = draft;
  const earlier = (number: number): Roi[] =>
    source?.set.rois.filter(roi => roi.number === number) ?? [];
  const rois = draft.rois.flatMap(kept =>
    typeof kept === 'number'
      ? earlier(kept)
      : {
          ...kept,
          openContours: earlier(kept.number).at(0)?.openContours,
          contours: kept.contours.map(points => Float64Array.from(points)),
        }
  );
  // Contours traced from a SEG get back the UID by which the current plan knows them.
  const set = { sopInstanceUid: uid, label, rois };
  const shownUid = isEdited ? uid : draft.sourceUid;
  session.update({
    contouring,
    study: {
      structures: {
        set,
        study,
        imageSeriesUid,
        source: source && (isEdited ? source : { ...source, set }),
      },
      structuresProblem: null,
      shownStructureSetUid: shownUid,
      wantedStructureSetUid: shownUid,
      roles,
    },
  });
  if (isEdited) session.notify('info', 'Your unsaved contours were restored.');
}

function hasImagesOf({ services, state }: Session, seriesUid?: string): boolean {
  const displaySets = services.displaySetService.getActiveDisplaySets();
  return !!state.contouring.series && displaySets.some(set => set.SeriesInstanceUID === seriesUid);
}

/** Restores the contours of before a reload once their source has arrived, and keeps the current ones from then on. */
export function keepUnsavedContours(session: Session): void {
  let waiting: Draft | null = null;
  let kept: Draft | null = null;
  let seen: unknown[] = [];
  /** With no source to load, nothing else puts up the series that was drawn on. */
  let awaitsImages = false;

  const keep = (): void => {
    const { state } = session;
    const { structures } = state.study;
    if (structures && (hasUnsavedContours(state) || (needsStoring(state) && state.work.plan))) {
      // Untouched contours must not take the place of edited ones that were only put aside.
      if (waiting?.isEdited && !hasUnsavedContours(state)) return;
      waiting = null;
      sessionStorage.setItem(keyOf(session), JSON.stringify((kept = draftOf(state, structures))));
    } else if (kept && structures) {
      kept = null;
      sessionStorage.removeItem(keyOf(session));
    }
  };

  const follow = (): void => {
    const { structures, roles, entries } = session.state.study;
    const draft = waiting;
    if (draft && (!draft.sourceUid || structures?.source?.uid === draft.sourceUid)) {
      [waiting, kept, awaitsImages] = [null, draft, !draft.sourceUid];
      return restore(session, draft, structures?.source ?? null);
    }
    if (awaitsImages && hasImagesOf(session, structures?.imageSeriesUid)) {
      awaitsImages = false;
      showImagesOfStructures(session);
    }
    const now = [structures, roles, entries, session.state.work.plan === null];
    if (now.every((value, i) => value === seen[i])) return;
    seen = now;
    try {
      keep();
    } catch {
      session.warn(
        'The browser cannot keep these contours, so a reload would lose them. Save them.'
      );
    }
  };

  try {
    waiting = JSON.parse(sessionStorage.getItem(keyOf(session)) ?? 'null') as Draft | null;
    if (waiting) session.update({ study: { wantedStructureSetUid: waiting.sourceUid } });
    follow();
  } catch (error) {
    session.warn(`Unsaved contours from before could not be restored: ${messageOf(error)}`);
  }
  session.watch(follow);
}
