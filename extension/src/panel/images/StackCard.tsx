import * as React from 'react';
import { layOutStack, listImages, STEP_RANGE_MM, type Stepping } from '@core/stack';
import { orProblem } from '../../images/orProblem';
import { hasPacs } from '../../pacs/request';
import type { ScannerSeries } from '../../service/state/stacking';
import { usePanel } from '../context';
import { NumberField } from '../controls/NumberField';
import { Select } from '../controls/Select';
import { WarningList } from '../Messages';
import styles from './images.css';
import { Still } from './Still';

/** Asks for what the scanner did not record. */
export function StackCard({ series }: { series: ScannerSeries }): React.ReactElement {
  const { session, state, run } = usePanel();
  const { stepMm, first, leftOut, progress, unsent } = state.stacking;
  const listed = React.useMemo(() => orProblem(() => listImages(series.headers)), [series]);
  const layout = React.useMemo(
    () =>
      stepMm && first
        ? orProblem(() => layOutStack(series.headers, { stepMm, first, leftOut }))
        : null,
    [series, stepMm, first, leftOut]
  );
  const images = typeof listed === 'string' ? [] : listed.images;
  const problem = [listed, layout].find(result => typeof result === 'string');
  const ready = typeof layout === 'string' ? null : layout;
  const leaveOut = (numbers: number[]): void => run('setStepping', { leftOut: numbers });
  return (
    <fieldset aria-label="Make a stack" disabled={progress !== null}>
      <style>{styles}</style>
      <h3>Make a stack</h3>
      <p className="sp-muted">
        These images have no place in the patient. Say how they were taken. The probe must be at the
        bottom, and the patient&apos;s left on the right.
      </p>
      <NumberField
        label="Step between images"
        unit="mm"
        value={stepMm}
        range={STEP_RANGE_MM}
        commit={value => run('setStepping', { stepMm: value })}
        clear={() => run('setStepping', { stepMm: null })}
      />
      <div className="sp-narrow">
        <Select
          label="First image"
          value={first ?? ''}
          options={[
            ['', 'Choose…'],
            ['base', 'At the base'],
            ['apex', 'At the apex'],
          ]}
          choose={end => run('setStepping', { first: (end || null) as Stepping['first'] | null })}
        />
      </div>
      <div className="sp-row sp-spread">
        <span className="sp-muted">Untick extra images. The others are placed one step apart.</span>
        <button
          className="sp-link"
          onClick={() => leaveOut(leftOut.length ? [] : images.map(({ number }) => number))}
        >
          {leftOut.length ? 'Use all' : 'Use none'}
        </button>
      </div>
      <div className="sp-stills">
        {images.map(image => {
          const { number } = image;
          const isUsed = !leftOut.includes(number);
          const z = ready?.slices.find(slice => slice.image.number === number)?.position[2];
          return (
            <div key={number} className={isUsed ? undefined : 'sp-left-out'}>
              <Still image={image} />
              <label className="sp-check">
                <input
                  type="checkbox"
                  aria-label={`Use image ${number}`}
                  checked={isUsed}
                  onChange={() =>
                    leaveOut(
                      isUsed ? [...leftOut, number] : leftOut.filter(other => other !== number)
                    )
                  }
                />
                {number}
                {z !== undefined && <small>{z ? `${-z} mm` : 'base'}</small>}
              </label>
            </div>
          );
        })}
      </div>
      <WarningList warnings={problem ? [problem] : (ready?.warnings ?? [])} />
      <div className="sp-row">
        <button className="sp-primary" disabled={!ready} onClick={() => run('makeStack')}>
          {progress !== null
            ? `Saving… ${Math.round(100 * progress)} %`
            : hasPacs(session)
              ? 'Make stack'
              : 'Download stack'}
        </button>
        {unsent && progress === null && (
          <button onClick={() => run('downloadStack')}>Download stack</button>
        )}
        {series.isVolume && (
          <button onClick={() => run('setStepping', { isRequested: false })}>Cancel</button>
        )}
        {ready && (
          <span className="sp-muted">{`${ready.slices.length} slices, ${ready.lengthMm} mm from first to last`}</span>
        )}
      </div>
    </fieldset>
  );
}
