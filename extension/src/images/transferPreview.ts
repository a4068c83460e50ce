import { glandOf, shapeOf, type Roi } from '@core/anatomy';
import { memoizeByObject, memoizeLast } from '@core/base';
import { textOf, type Dataset } from '@core/dicom';
import type { Solid } from '@core/geometry';
import {
  align,
  findRegistrations,
  moveOntoSlices,
  transferRoi,
  type Adjustment,
  type Alignment,
  type Side,
  type Transfer,
} from '@core/registration';
import { roisOf, unusedNumber } from '../contouring/edit';
import type { Session } from '../service/Session';
import type { Structures } from '../service/state/study';
import { orProblem } from './orProblem';

export const BY_FIT = 'fit';

export interface Preview extends Transfer {
  /** The other set's gland, where the transfer puts it. */
  movedGland: Solid | null;
}

export function roiToTransfer({ state: { transfer } }: Session): Roi | undefined {
  return transfer.from?.set.rois.find(({ number }) => number === transfer.roiNumber);
}

/** There may be no anatomy yet, as when the settings name a boost that has still to be brought over. */
export function ownFrameOf(session: Session): string {
  return (
    session.derived.anatomy?.frameOfReferenceUid ?? roisOf(session).at(0)?.frameOfReferenceUid ?? ''
  );
}

/** The registrations that could carry the chosen ROI, and the one in use. None in use means the fit. */
export function registrationsOf(session: Session): { joining: Dataset[]; chosen?: Dataset } {
  const { registrations, method } = session.state.transfer;
  const from = roiToTransfer(session)?.frameOfReferenceUid ?? '';
  const to = ownFrameOf(session);
  const joining = from === to ? [] : findRegistrations(registrations, { from, to });
  return {
    joining,
    chosen: joining.find(
      dataset => method === null || textOf(dataset, 'SOPInstanceUID') === method
    ),
  };
}

/** The fit is slow and a nudge is not, so each is remembered apart. */
const stepsOf = memoizeByObject((session: Session) => ({
  align: memoizeLast(
    (
      roi: Roi,
      from: Side,
      { set, study }: Structures,
      gland: number | undefined,
      registration: Dataset | undefined,
      mustFit: boolean
    ) =>
      align(
        roi,
        from,
        { set, study, gland },
        { registrations: registration ? [registration] : [], mustFit }
      )
  ),
  move: memoizeLast((roi: Roi, alignment: Alignment, adjustment: Adjustment): Preview => {
    const result = transferRoi(roi, alignment, { number: unusedNumber(session), adjustment });
    const { fromGland, toGland } = alignment;
    const moved = fromGland && moveOntoSlices(fromGland.solid, result.transform, toGland.solid);
    return {
      ...result,
      movedGland: moved && shapeOf({ ...result.roi, contours: moved.contours }).solid,
    };
  }),
}));

/** What accepting would add, or why nothing can be. Null until an ROI is chosen. */
export function previewTransfer(session: Session): Preview | string | null {
  const { isOpen, from, method, adjustment } = session.state.transfer;
  const { structures } = session.state.study;
  const roi = roiToTransfer(session);
  if (!isOpen || !roi || !from || !structures) return null;
  const { anatomy } = session.derived;
  const gland = anatomy && glandOf(anatomy);
  const steps = stepsOf(session);
  return orProblem(() => {
    const alignment = steps.align(
      roi,
      from,
      structures,
      gland?.roiNumber ?? undefined,
      registrationsOf(session).chosen,
      method === BY_FIT
    );
    return steps.move(roi, alignment, adjustment);
  });
}
