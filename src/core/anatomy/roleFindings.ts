import { fixed, quoteAll } from '../base';
import { uncertainty, note, warning, type Finding } from './findings';
import { SMALLEST_GLAND_CC } from './glandCandidates';
import { isNamedAs, namesOrgan, wordsOf } from './roiNames';
import { shapeOf } from './roiShape';
import type { FoundRole, Role } from './roles';
import type { Roi } from './structureSet';

const toSettle = (role: Role): string => `To confirm or correct this, choose the ${role} yourself.`;

function glandFindings(roi: Roi): Finding[] {
  const volumeCc = shapeOf(roi).solid?.volumeCc ?? Infinity;
  const taken = `"${roi.name}" was taken as the target`;
  if (volumeCc < SMALLEST_GLAND_CC)
    return [
      uncertainty(
        `${taken}, but ${fixed(volumeCc, 2)} cc is small for a whole gland. ${toSettle('target')}`
      ),
    ];
  if (namesOrgan(roi, 'vesicles'))
    return [
      uncertainty(
        `${taken}, but by its name it includes the seminal vesicles. ${toSettle('target')}`
      ),
    ];
  if (!isNamedAs(roi, 'grown')) return [];
  // Some clinics draw nothing but a PTV.
  const say = wordsOf(roi) === 'ptv' ? note : warning;
  return [
    say(
      `${taken}. By its name it has a margin, so the target's figures are not those of the gland alone.`
    ),
  ];
}

function choiceFindings(role: Role, { roi, rivals, basis }: FoundRole): Finding[] {
  const others = quoteAll(rivals.map(rival => rival.name));
  if (!roi)
    return rivals.length
      ? [
          warning(
            `No ROI is clearly the ${role}, so ${others} ${rivals.length > 1 ? 'were' : 'was'} not taken for it. ${toSettle(role)}`
          ),
        ]
      : [];
  const taken = `"${roi.name}" was taken as the ${role}${others && `, rather than ${others}`}`;
  if (basis === 'unnamed')
    return [uncertainty(`${taken}, by its shape and place alone. ${toSettle(role)}`)];
  if (basis === 'tied')
    return [uncertainty(`${taken}, though nothing tells which is meant. ${toSettle(role)}`)];
  if (!rivals.length) return [];
  return [basis === 'plain' ? note(`${taken}.`) : warning(`${taken}. Check that this is right.`)];
}

/** What to say of a role that the user left to be found. */
export function roleFindings(role: Role, found: FoundRole): Finding[] {
  return [
    ...choiceFindings(role, found),
    ...(role === 'target' && found.roi ? glandFindings(found.roi) : []),
  ];
}
