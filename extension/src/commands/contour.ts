import { sort } from 'd3-array';
import { tubeContours, type Roi, type RoleChoices } from '@core/anatomy';
import { countOf, InputError } from '@core/base';
import { fitText } from '@core/dicom';
import { toLocal, toPatient, type Points, type Ring, type Vec3 } from '@core/geometry';
import { emptyRoi } from '@core/rt';
import {
  changeRois,
  chosenRoi,
  fingerprintOf,
  roisOf,
  currentTube,
  unusedNumber,
  urethraRoi,
} from '../contouring/edit';
import { fillGap } from '../contouring/interpolate';
import { contourOf, gapsIn, levelOn, levelsOf } from '../contouring/levels';
import { stackInView, type Stack } from '../contouring/stack';
import { CONTOUR_TOOLS, SLICE_TOOL_GROUPS } from '../id';
import type { Session } from '../service/Session';
import type { ContourTool } from '../service/state/contouring';
import { requireIdle } from './history';

/** Contours that nobody has touched since they were interpolated. They are made anew with the rest. */
const interpolated = new WeakSet<Points>();

export function requireRoi(session: Session): Roi {
  const roi = chosenRoi(session);
  if (!roi) throw new InputError('There is no structure yet. Add one first.');
  return roi;
}

function unusedName(session: Session, wanted: string): string {
  const taken = roisOf(session).map(roi => roi.name.toLowerCase());
  for (let count = 1; ; count++) {
    const name = count > 1 ? `${wanted} ${count}` : wanted;
    if (!taken.includes(name.toLowerCase())) return name;
  }
}

function withChanged(session: Session, roi: Roi, changes: Partial<Roi>): Roi[] {
  const changed = { ...roi, ...changes, planeStepMm: undefined };
  const rois = roisOf(session);
  return rois.includes(roi)
    ? rois.map(other => (other === roi ? changed : other))
    : [...rois, changed];
}

function changeContours(session: Session, roi: Roi, contours: Points[], stack: Stack): void {
  changeRois(session, withChanged(session, roi, { contours }), { stack });
}

function useTool(session: Session, { tool }: { tool: ContourTool | null }): void {
  if (tool) stackInView(session);
  const urethra = tool === 'urethra' && urethraRoi(session);
  if (urethra) session.update({ contouring: { roiNumber: urethra.number } });
  session.ohif.commandsManager.runCommand('setToolActiveToolbar', {
    toolName: tool ? CONTOUR_TOOLS[tool] : 'WindowLevel',
    toolGroupIds: SLICE_TOOL_GROUPS,
  });
}

export function setOutlines(
  session: Session,
  { roiNumber, stack, rings }: { roiNumber: number; stack: Stack; rings: Ring[] }
): void {
  const roi = roisOf(session).find(({ number }) => number === roiNumber);
  if (!roi) return;
  const level = levelOn(levelsOf(roi, stack), stack, stack.shownZ);
  if (!level && !rings.length) throw new InputError(`"${roi.name}" has no contour on this slice.`);
  const contours = [
    ...roi.contours.filter(contour => !level?.contours.includes(contour)),
    ...rings.map(ring => contourOf(ring, level?.z ?? stack.shownZ, stack.frame)),
  ];
  changeContours(session, roi, contours, stack);
}

/** The tube takes the place of the urethra's contours, so that a study never has two that compete. */
function changeTube(session: Session, stack: Stack, centres: Vec3[], diameterMm: number): void {
  const tube = currentTube(session);
  const roi =
    roisOf(session).find(known => known.number === tube?.roiNumber) ??
    urethraRoi(session) ??
    newRoi(session, 'Urethra', stack);
  const line = sort(
    centres.map(centre => toLocal(stack.frame, centre)),
    ([, , z]) => z
  );
  const depths = stack.depths.filter(
    z => z > line[0]?.[2] - 0.1 && z < line[line.length - 1][2] + 0.1
  );
  const contours = tubeContours(line, depths, stack.frame, diameterMm);
  const anew = {
    otherContourCount: 0,
    openContours: undefined,
    defect: null,
    frameOfReferenceUid: stack.frameOfReferenceUid,
  };
  changeRois(session, withChanged(session, roi, { ...anew, contours }), {
    stack,
    also: {
      contouring: {
        tube: { roiNumber: roi.number, fingerprint: fingerprintOf(contours), centres },
        diameterMm,
        roiNumber: roi.number,
      },
      study: { roles: withRole(session, 'urethra', depths.length ? roi.number : undefined) },
    },
  });
}

function withRole({ state }: Session, role: keyof RoleChoices, roiNumber?: number): RoleChoices {
  const others = Object.entries(state.study.roles).filter(([other]) => other !== role);
  return Object.fromEntries(roiNumber === undefined ? others : [...others, [role, roiNumber]]);
}

function newRoi(session: Session, name: string, { frameOfReferenceUid }: Stack): Roi {
  const roi = emptyRoi(unusedNumber(session), unusedName(session, name), frameOfReferenceUid);
  return { ...roi, type: name === 'Structure' ? '' : 'ORGAN' };
}

function centresOffSlice(session: Session, { frame, shownZ }: Stack): Vec3[] {
  const centres = currentTube(session)?.centres ?? [];
  return centres.filter(centre => Math.abs(toLocal(frame, centre)[2] - shownZ) > 0.1);
}

export const contourCommands = {
  useTool,
  setOutlines,

  chooseRoi(session: Session, { roiNumber }: { roiNumber: number }): void {
    session.update({ contouring: { roiNumber } });
    if (session.state.contouring.tool === 'urethra') useTool(session, { tool: 'draw' });
  },

  addRoi(session: Session, { name }: { name: 'Prostate' | 'Rectum' | 'Structure' }): void {
    const stack = stackInView(session);
    const roi = newRoi(session, name, stack);
    changeRois(session, [...roisOf(session), roi], {
      stack,
      also: { contouring: { roiNumber: roi.number } },
    });
    useTool(session, { tool: 'draw' });
  },

  renameRoi(session: Session, { name }: { name: string }): void {
    const roi = requireRoi(session);
    const fitted = fitText(name, 64);
    const isTaken = roisOf(session).some(
      other => other !== roi && other.name.toLowerCase() === fitted.toLowerCase()
    );
    if (!fitted || isTaken) throw new InputError('Give the structure a name that no other has.');
    changeRois(
      session,
      roisOf(session).map(other => (other === roi ? { ...roi, name: fitted } : other))
    );
  },

  deleteRoi(session: Session): void {
    const { number } = requireRoi(session);
    const { study } = session.state;
    const roles = Object.entries(study.roles).filter(([, chosen]) => chosen !== number);
    changeRois(
      session,
      roisOf(session).filter(roi => roi.number !== number),
      { also: { study: { roles: Object.fromEntries(roles) } } }
    );
  },

  clearSlice(session: Session): void {
    const [{ number: roiNumber }, stack] = [requireRoi(session), stackInView(session)];
    const tube = currentTube(session);
    const others = centresOffSlice(session, stack);
    if (tube?.roiNumber === roiNumber && others.length < tube.centres.length)
      changeTube(session, stack, others, tube.diameterMm);
    else setOutlines(session, { roiNumber, stack, rings: [] });
  },

  async interpolate(session: Session): Promise<void> {
    requireIdle(session);
    const [roi, stack] = [requireRoi(session), stackInView(session)];
    const drawn = roi.contours.filter(contour => !interpolated.has(contour));
    const gaps = gapsIn(levelsOf({ ...roi, contours: drawn }, stack), stack);
    if (!gaps.length)
      throw new InputError(
        `"${roi.name}" has no empty slice between two contours, so there is nothing to fill.`
      );
    const filled: (Points[] | null)[] = [];
    for (const gap of gaps) filled.push(await fillGap(gap, stack));
    const added = filled.flatMap(contours => contours ?? []);
    for (const contour of added) interpolated.add(contour);
    if (added.length) changeContours(session, roi, [...drawn, ...added], stack);
    const left = filled.filter(contours => !contours).length;
    if (left)
      throw new InputError(
        `"${roi.name}" still has ${countOf(left, 'gap')}, between slices with different numbers of outlines. Draw the slices where it divides.`
      );
  },

  placeUrethra(session: Session, { stack, point }: { stack: Stack; point: Vec3 }): void {
    const [x, y] = toLocal(stack.frame, point);
    const centres = [
      ...centresOffSlice(session, stack),
      toPatient(stack.frame, [x, y, stack.shownZ]),
    ];
    const { diameterMm } = currentTube(session) ?? session.state.contouring;
    changeTube(session, stack, centres, diameterMm);
  },

  setUrethraDiameter(session: Session, { diameterMm }: { diameterMm: number }): void {
    const tube = currentTube(session);
    if (tube) changeTube(session, stackInView(session), tube.centres, diameterMm);
    else session.update({ contouring: { diameterMm } });
  },
};
