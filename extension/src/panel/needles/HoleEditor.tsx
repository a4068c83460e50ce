import { extent, range } from 'd3-array';
import * as React from 'react';
import { InputError } from '@core/base';
import { holeLabel, holesOf, needleAt, planeAt, type Hole, type Template } from '@core/implant';
import { usePanel } from '../context';
import { Checkbox } from '../controls/Checkbox';
import { TextField } from '../controls/TextField';

interface HoleProps {
  template: Template;
  hole: Hole;
}

/** A button for each place along the needle, the base first. */
function LoadingDiagram({ template, hole }: HoleProps): React.ReactElement {
  const {
    derived: { anatomy, needles },
    run,
  } = usePanel();
  const planes = needleAt(needles, hole)?.planes ?? [];
  const { min, max } = anatomy?.target.solid.box ?? { min: [0, 0, 0], max: [0, 0, 0] };
  const [first = 0, last = 0] = extent([
    Math.floor(planeAt(template, max[2])),
    Math.ceil(planeAt(template, min[2])),
    ...planes,
  ]);
  return (
    <div
      className="sp-loading"
      role="group"
      aria-label="Loading diagram"
      title="Click a place for a seed or a spacer. Numbers are mm from base."
    >
      {range(first, last + 1).map(plane => {
        const isSpacer = plane > planes[0] && plane < planes[planes.length - 1];
        const depthMm = plane * template.seedPitchMm;
        return (
          <button
            key={plane}
            aria-pressed={planes.includes(plane)}
            aria-label={`Seed ${depthMm} mm from base`}
            onClick={() => run('toggleSeed', { hole, plane })}
          >
            <i
              className={planes.includes(plane) ? 'sp-seed' : isSpacer ? 'sp-spacer' : undefined}
            />
            {depthMm}
          </button>
        );
      })}
      <small>mm</small>
    </div>
  );
}

export function HoleEditor({ template, hole }: HoleProps): React.ReactElement {
  const { state, derived, run } = usePanel();
  const name = holeLabel(template, hole);
  const needle = needleAt(derived.needles, hole);
  const moveTo = (text: string): void => {
    const to = holesOf(template).find(other => holeLabel(template, other) === text.trim());
    if (!to)
      throw new InputError(
        `The template has no hole "${text}". Type a column and a row, such as ${name}.`
      );
    run('moveNeedle', { from: hole, to });
  };
  return (
    <div className="sp-card" role="group" aria-label="Chosen hole">
      <div className="sp-row sp-spread">
        <strong>{needle ? `Needle ${needle.number} in ${name}` : `Hole ${name}`}</strong>
        {needle && (
          <Checkbox
            label="Locked"
            title="Edits, Optimize and Replan leave a locked needle as it is."
            checked={needle.locked}
            change={locked => run('lockNeedle', { hole, locked })}
          />
        )}
        <Checkbox
          label="Blocked"
          checked={state.work.settings.rules.blockedHoles.includes(name)}
          change={() => run('toggleBlocked', { hole })}
        />
        {needle && <button onClick={() => run('removeNeedle', { hole })}>Remove</button>}
      </div>
      <LoadingDiagram template={template} hole={hole} />
      {needle && <TextField label="Move to hole" text={name} commit={moveTo} />}
    </div>
  );
}
