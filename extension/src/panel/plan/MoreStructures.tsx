import * as React from 'react';
import { choiceOf, roisCalled, ROLE_LABELS, type Roi } from '@core/anatomy';
import { describeMargins, ON_DARK } from '@core/report';
import { marginsOf, type Settings, type SettingsInput } from '@core/settings';
import { usePanel } from '../context';
import { Select } from '../controls/Select';
import { SettingField } from '../settings/SettingField';
import { describeRoi, RoleLabel } from './roiLabels';

const PART_NAMES = {
  whole: 'The whole target',
  left: 'Left half',
  right: 'Right half',
  front: 'Anterior half',
  back: 'Posterior half',
  base: 'Base half',
  apex: 'Apex half',
};

function summarize(settings: Settings): string {
  const { ptv, boost, part, noNeedles } = settings.structures;
  const inUse = [
    ptv
      ? `PTV "${ptv}"`
      : Object.values(marginsOf(settings)).some(Boolean) && `Margin ${describeMargins(settings)}`,
    boost && `Boost "${boost}"`,
    part !== 'whole' && PART_NAMES[part],
    ...noNeedles.map(name => `No needles in "${name}"`),
  ].filter(Boolean);
  return inUse.join('; ') || 'PTV, boost, part of the gland, no needles';
}

/** The structures that most plans do without, folded away under a line that names those in use. */
export function MoreStructures({ rois }: { rois: Roi[] }): React.ReactElement {
  const { state, run } = usePanel();
  const { settings } = state.work;
  const { noNeedles, ptv } = settings.structures;
  const change = (structures: SettingsInput['structures']): void =>
    run('changeSettings', { changes: { structures } });
  const options = rois.map((roi): [string, string] => [choiceOf(rois, roi), describeRoi(roi)]);
  const roiSelect = (role: 'ptv' | 'boost'): React.ReactElement => {
    const choice = settings.structures[role];
    const [roi] = choice ? roisCalled(rois, choice) : [];
    const missing: [string, string][] = choice && !roi ? [[choice, `${choice} (not here)`]] : [];
    return (
      <Select
        label={<RoleLabel colour={ON_DARK.parts[role]} text={ROLE_LABELS[role]} />}
        value={roi ? choiceOf(rois, roi) : (choice ?? '')}
        options={[['', 'None'], ...missing, ...options]}
        choose={value => change({ [role]: value || null })}
      />
    );
  };
  return (
    <details className="sp-more">
      <summary>{summarize(settings)}</summary>
      {roiSelect('ptv')}
      {!ptv && <SettingField path="structures.targetMarginMm" />}
      {roiSelect('boost')}
      <SettingField path="structures.part" names={PART_NAMES} />
      <Select
        label={<RoleLabel colour={ON_DARK.parts['no-needles']} text="No needles in" />}
        value=""
        options={[
          ['', 'Add an ROI…'],
          ...options.filter(([choice]) => !noNeedles.includes(choice)),
        ]}
        choose={value => change({ noNeedles: [...noNeedles, value] })}
      />
      <div className="sp-chips">
        {noNeedles.map(name => (
          <button
            key={name}
            aria-label={`Allow needles in ${name}`}
            onClick={() => change({ noNeedles: noNeedles.filter(other => other !== name) })}
          >
            {name} ×
          </button>
        ))}
      </div>
    </details>
  );
}
