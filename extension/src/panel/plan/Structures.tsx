import * as React from 'react';
import {
  ROLE_LABELS,
  structureIn,
  assignRoles,
  joinZones,
  type Roi,
  ROLES,
  type Role,
  type StructureSet,
} from '@core/anatomy';
import { ON_DARK } from '@core/report';
import { describeEntry } from '../../commands/open';
import { isStructureSource } from '../../contouring/source';
import { hasUnsavedContours } from '../../contouring/stored';
import { usePanel, type Panel } from '../context';
import { Select } from '../controls/Select';
import { MoreStructures } from './MoreStructures';
import { describeRoi, RoleLabel } from './roiLabels';

/** Each role alone, so that one bad choice does not blank the others. */
function roiOf({ derived }: Panel, set: StructureSet, role: Role): number | undefined {
  if (derived.anatomy) return structureIn(derived.anatomy, role)?.roiNumber ?? undefined;
  try {
    return assignRoles(set, { [role]: derived.roleChoices[role] }).roles[role]?.number;
  } catch {
    return undefined;
  }
}

function numbersOf({ number, parts }: Roi): number | number[] {
  return parts?.map(part => part.number) ?? number;
}

/** The set's ROIs and, for the target, those that are joined from them. */
function candidatesFor({ derived }: Panel, set: StructureSet, role: Role): Roi[] {
  if (role !== 'target') return set.rois;
  const partNumbers = derived.anatomy?.target.partNumbers;
  const inUse = partNumbers && assignRoles(set, { target: partNumbers }).roles.target;
  return [...set.rois, ...new Set([inUse ?? [], joinZones(set.rois) ?? []].flat())];
}

/** A list fires no change for the ROI that it already shows, so a guess needs a way to be accepted. */
function ConfirmRoles({ set }: { set: StructureSet }): React.ReactElement | null {
  const {
    derived: { anatomy, roleChoices },
    run,
  } = usePanel();
  if (!anatomy?.uncertainties.length) return null;
  const { roles, findings } = assignRoles(set, roleChoices);
  if (!findings.some(({ level }) => level === 'uncertainty')) return null;
  const confirm = (): void => {
    for (const role of ROLES)
      if (roles[role]) run('chooseRole', { role, roiNumber: numbersOf(roles[role]) });
  };
  return (
    <div className="sp-row">
      <button onClick={confirm}>These are the right ROIs</button>
    </div>
  );
}

export function Structures(): React.ReactElement {
  const panel = usePanel();
  const { state, run } = panel;
  const sets = state.study.entries
    .filter(isStructureSource)
    .map((entry): [string, string] => [
      entry.uid,
      (entry.kind === 'SEG' ? 'SEG: ' : '') + describeEntry(entry),
    ]);
  if (hasUnsavedContours(state))
    sets.unshift([state.study.shownStructureSetUid ?? '', 'Edited here, not saved']);
  const set = state.study.structures?.set;
  return (
    <div role="group" aria-label="Structures">
      {sets.length > 1 && (
        <Select
          label={`Structure set (${sets.length})`}
          value={state.study.shownStructureSetUid ?? ''}
          options={sets}
          choose={uid => run('chooseStructureSet', { uid })}
        />
      )}
      {set &&
        ROLES.map(role => (
          <Select
            key={role}
            label={<RoleLabel colour={ON_DARK.parts[role]} text={ROLE_LABELS[role]} />}
            value={String(roiOf(panel, set, role) ?? '')}
            options={[
              ['', 'None'],
              ...candidatesFor(panel, set, role).map((roi): [string, string] => [
                String(roi.number),
                describeRoi(roi),
              ]),
            ]}
            choose={value => {
              const roi = candidatesFor(panel, set, role).find(
                ({ number }) => String(number) === value
              );
              run('chooseRole', { role, roiNumber: roi ? numbersOf(roi) : null });
            }}
          />
        ))}
      {set && <ConfirmRoles set={set} />}
      {set && <MoreStructures rois={set.rois} />}
    </div>
  );
}
