import { max } from 'd3-array';
import {
  assignRoles,
  shapeOf,
  structureIn,
  type Roi,
  type RoleChoices,
  type StructureSet,
} from '@core/anatomy';
import { fingerprint, InputError } from '@core/base';
import { newUid, parseDicom } from '@core/dicom';
import type { Points } from '@core/geometry';
import type { Plan } from '@core/implant';
import { roleChoicesOf } from '@core/settings';
import { forgetOtherAnatomy } from '../commands/forget';
import { changeWork } from '../commands/history';
import { studyFromMetadata } from '../pacs/fromMetadata';
import type { Session } from '../service/Session';
import type { Changes } from '../service/state';
import type { Tube } from '../service/state/contouring';
import type { Structures } from '../service/state/study';
import { instanceOf } from '../viewport/imagePlanes';
import { readSource } from './source';
import { stackInView, type Stack } from './stack';
import { fitTube } from './tube';

const LABEL = 'Seed Plan';

export function roisOf({ state }: Session): Roi[] {
  return state.study.structures?.set.rois ?? [];
}

/** The ROI that the tools work on: the target, until another is chosen. */
export function chosenRoi(session: Session): Roi | undefined {
  const numbers = [session.state.contouring.roiNumber, session.derived.anatomy?.target.roiNumber];
  const rois = roisOf(session);
  return numbers.flatMap(number => rois.filter(roi => roi.number === number)).at(0) ?? rois.at(0);
}

export function fingerprintOf(contours: Points[]): string {
  return fingerprint(contours.map(points => [...points]));
}

/** The ROI that Place by clicks works on. */
export function urethraRoi(session: Session): Roi | undefined {
  const { anatomy } = session.derived;
  const number = anatomy && structureIn(anatomy, 'urethra')?.roiNumber;
  const rois = roisOf(session);
  return rois.find(roi => roi.number === number) ?? rois.find(roi => /^urethra$/i.test(roi.name));
}

/**
 * The urethra's points, for as long as they describe it. Clicks are not stored, so while Place by
 * clicks is on, a urethra that has none gets those of the tube that fits it.
 */
export function currentTube(
  session: Session
): (Omit<Tube, 'fingerprint'> & { diameterMm: number }) | null {
  const { tube, tool, diameterMm } = session.state.contouring;
  const clicked = roisOf(session).find(({ number }) => number === tube?.roiNumber);
  if (clicked && fingerprintOf(clicked.contours) === tube?.fingerprint)
    return { ...tube, diameterMm };
  const roi = tool === 'urethra' && urethraRoi(session);
  if (!roi) return null;
  const solid =
    shapeOf(roi).solid ??
    session.derived.anatomy?.structures.find(({ roiNumber }) => roiNumber === roi.number)?.solid;
  return solid ? { roiNumber: roi.number, ...fitTube(solid) } : null;
}

/** Never a deleted ROI's number, by which plans and the predecessor know that ROI. */
export function unusedNumber(session: Session): number {
  const earlier = session.state.study.structures?.source?.set.rois ?? [];
  return (max([...roisOf(session), ...earlier], roi => roi.number) ?? 0) + 1;
}

/** The current structures. Once they have been stored, that copy is what later changes start from. */
function startingPoint(session: Session, stack?: Stack): Omit<Structures, 'set'> {
  const { structures } = session.state.study;
  if (!structures) {
    const instance = instanceOf((stack ?? stackInView(session)).imageId);
    return {
      study: studyFromMetadata(instance ?? {}),
      imageSeriesUid: instance?.SeriesInstanceUID ?? '',
      source: null,
    };
  }
  const { sopInstanceUid } = structures.set;
  const stored = structures.source?.uid !== sopInstanceUid && session.files.get(sopInstanceUid);
  if (!stored) return structures;
  return { ...structures, source: { ...readSource(parseDicom(stored)), set: structures.set } };
}

/** The plan on the edited set, so that once stored it opens with the ROIs that it was judged on. */
function carriedOver(
  { work }: Session['state'],
  set: StructureSet,
  chosen: RoleChoices
): Plan | null {
  const { plan, settings } = work;
  if (!plan?.structures) return plan;
  try {
    const { target, urethra, rectum } = assignRoles(set, {
      ...roleChoicesOf(settings),
      ...chosen,
    }).roles;
    if (!target) return plan;
    const structures = {
      structureSetUid: set.sopInstanceUid,
      target: target.number,
      urethra: urethra?.number ?? null,
      rectum: rectum?.number ?? null,
      isCarriedOver: true as const,
    };
    return { ...plan, structures };
  } catch (error) {
    if (error instanceof InputError) return plan;
    throw error;
  }
}

/** Makes a change that can be undone. Changed contours are another structure set, with a UID of its own. */
export function changeRois(
  session: Session,
  rois: Roi[],
  { stack, also = {} }: { stack?: Stack; also?: Changes } = {}
): void {
  const set = { sopInstanceUid: newUid(), label: LABEL, rois };
  const start = startingPoint(session, stack);
  const imageSeriesUid =
    (stack && instanceOf(stack.imageId)?.SeriesInstanceUID) ?? start.imageSeriesUid;
  session.cancel('structures');
  changeWork(
    session,
    { plan: carriedOver(session.state, set, also.study?.roles ?? session.state.study.roles) },
    {
      ...also,
      ...forgetOtherAnatomy(session),
      study: {
        ...also.study,
        structures: { ...start, set, imageSeriesUid },
        structuresProblem: null,
        shownStructureSetUid: set.sopInstanceUid,
        wantedStructureSetUid: set.sopInstanceUid,
      },
    }
  );
}
