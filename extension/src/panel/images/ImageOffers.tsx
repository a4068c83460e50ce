import * as React from 'react';
import { choiceOf } from '@core/anatomy';
import { chosenRoi, roisOf } from '../../contouring/edit';
import { shownSetOf } from '../../images/scannerSeries';
import { usePanel } from '../context';

/** What can be done about the images in view, or with the chosen ROI if it came from others. */
export function ImageOffers(): React.ReactElement {
  const { session, state, run } = usePanel();
  const rois = roisOf(session);
  const roi = chosenRoi(session);
  const frame = shownSetOf(session)?.instances[0].FrameOfReferenceUID ?? '';
  const isUncontoured =
    state.stacking.placements[frame] &&
    roi &&
    !rois.some(other => other.frameOfReferenceUid === frame);
  const boost = roi?.transfer && choiceOf(rois, roi);
  return (
    <>
      {state.stacking.series?.isVolume && (
        <p className="sp-muted">
          This volume has no place in the patient, so its own axes are used. If z does not rise
          towards the base,{' '}
          <button className="sp-link" onClick={() => run('setStepping', { isRequested: true })}>
            make a stack of it
          </button>
          .
        </p>
      )}
      {isUncontoured && (
        <div className="sp-row">
          <button onClick={() => run('startNewContours')}>
            Start new contours on these images
          </button>
        </div>
      )}
      {boost && (
        <p className="sp-muted">
          {roi.transfer}{' '}
          {state.work.settings.structures.boost === null && (
            <button
              className="sp-link"
              onClick={() => run('changeSettings', { changes: { structures: { boost } } })}
            >
              Boost it
            </button>
          )}
        </p>
      )}
    </>
  );
}
