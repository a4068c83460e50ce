import type { Roi, Role } from '@core/anatomy';
import { colourOf, ON_DARK } from '@core/report';
import type { Session } from '../service/Session';

const OTHER_COLOUR = '#d0d0d0';
const USUAL_ROLES = new Map<string, Role>([
  ['Prostate', 'target'],
  ['Urethra', 'urethra'],
  ['Rectum', 'rectum'],
]);

/** By role. Until enough is drawn to settle the roles, by the names that the panel gives. */
export function colourOfRoi({ derived: { anatomy } }: Session, roi: Roi): string {
  const structure = anatomy?.structures.find(({ roiNumber }) => roiNumber === roi.number);
  if (anatomy && structure) return colourOf(ON_DARK, anatomy.structures, structure);
  const role = USUAL_ROLES.get(roi.name);
  return role ? ON_DARK.parts[role] : OTHER_COLOUR;
}
