import { ROLE_LABELS, type Anatomy, type Structure } from '../anatomy';
import { fixed } from '../base';
import { marginsOf, type Settings } from '../settings';

export function describeMargins(settings: Settings): string {
  const { sides, front, back, base, apex } = marginsOf(settings);
  return back === 0 && [front, base, apex].every(mm => mm === sides)
    ? `${sides} mm, but none towards the rectum`
    : `${sides} mm lateral, ${front} anterior, ${back} posterior, ${base} at the base and ${apex} at the apex`;
}

/** For each structure, what it is called and which ROI it is. */
export function describeStructures(
  { structures, target }: Anatomy,
  settings: Settings
): [string, string][] {
  const sourceOf = ({ role, origin, name, roiNumber }: Structure): string => {
    if (role === 'ptv' && roiNumber === target.roiNumber) return describeMargins(settings);
    return origin === 'derived' ? `of ${name}` : name;
  };
  return structures.map(structure => [
    structure.label === structure.name && structure.id !== structure.role
      ? ROLE_LABELS[structure.role]
      : structure.label,
    `${sourceOf(structure)}, ${fixed(structure.solid.volumeCc, 2)} cc`,
  ]);
}
