import * as React from 'react';
import { clamp } from '@core/base';
import type { Adjustment } from '@core/registration';
import { usePanel } from '../context';
import { NumberField } from '../controls/NumberField';

const KINDS = [
  {
    key: 'shiftMm',
    title: 'Shift (mm)',
    verb: 'Shift',
    step: 0.5,
    most: 100,
    ways: ['Left', 'Posterior', 'To base'],
  },
  {
    key: 'turnDegrees',
    title: 'Turn (°)',
    verb: 'Turn',
    step: 1,
    most: 90,
    ways: ['Base anterior', 'Base left', 'Clockwise'],
  },
] as const;

/** Shifts and turns the other gland, and the ROI with it. */
export function Nudges(): React.ReactElement {
  const { state, run } = usePanel();
  const { adjustment } = state.transfer;
  return (
    <div className="sp-nudges" role="group" aria-label="Adjust the match">
      {KINDS.map(({ key, title, verb, step, most, ways }) => [
        <b key={key}>{title}</b>,
        ways.map((way, axis) => {
          const label = `${verb} ${way.toLowerCase()}`;
          const value = adjustment[key][axis];
          const set = (to: number): void =>
            run('adjustTransfer', {
              ...adjustment,
              [key]: adjustment[key].map((other, i) =>
                i === axis ? clamp(to, -most, most) : other
              ),
            } as Adjustment);
          return (
            <div key={label} className="sp-nudge">
              <span>{way}</span>
              <button aria-label={`${label}: less`} onClick={() => set(value - step)}>
                −
              </button>
              <NumberField bare label={label} value={value} range={[-most, most]} commit={set} />
              <button aria-label={`${label}: more`} onClick={() => set(value + step)}>
                +
              </button>
            </div>
          );
        }),
      ])}
    </div>
  );
}
