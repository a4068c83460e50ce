import { fixed } from '../base';
import { createSolid, type Solid } from '../geometry';
import { uncertainty, note, warning, type Finding } from './findings';
import { mayBeWhole, type Gland } from './gland';
import { diameterOf, isThin, lengthAlongside, lengthOf, passesThrough } from './placement';

interface Urethra {
  name: string;
  solid: Solid;
}

/** A urethra is often not drawn on the gland's last slice. */
const BARE_END_MM = 5.01;
/** Nor need it run through a margin. */
const BARE_END_OF_PTV_MM = 12;
/** Shares of the urethra's volume that lie beyond the gland. */
const OUTSIDE = { toTrim: 0.1, toWarn: 0.25 };

/** The urethra from the gland's apex to its base, where more is drawn and would dilute its figures. */
export function partInGland(urethra: Solid, gland: Gland): Solid | null {
  if (!mayBeWhole(gland)) return null;
  const { min, max } = gland.solid.box;
  const slabs = urethra.slabs
    .map(slab => {
      const [fromZ, toZ] = [Math.max(slab.fromZ, min[2]), Math.min(slab.toZ, max[2])];
      return {
        ...slab,
        fromZ,
        toZ,
        z: slab.z > fromZ && slab.z < toZ ? slab.z : (fromZ + toZ) / 2,
      };
    })
    .filter(slab => slab.toZ - slab.fromZ > 0.01);
  const part = slabs.length ? createSolid(urethra.frame, slabs) : null;
  return part && part.volumeCc < (1 - OUTSIDE.toTrim) * urethra.volumeCc ? part : null;
}

function spanFindings({ name, solid }: Urethra, { solid: gland, hasMargin }: Gland): Finding[] {
  const bareMm = hasMargin ? BARE_END_OF_PTV_MM : BARE_END_MM;
  const [coveredMm, lengthMm] = [lengthAlongside(solid, gland), lengthOf(gland)];
  const bareBelow = solid.box.min[2] - gland.box.min[2] > bareMm;
  const bareAbove = gland.box.max[2] - solid.box.max[2] > bareMm;
  if (!bareBelow && !bareAbove && lengthMm - coveredMm <= 2 * bareMm) return [];
  const where = bareAbove
    ? bareBelow
      ? 'the middle '
      : 'the lowest '
    : bareBelow
      ? 'the highest '
      : '';
  return [
    uncertainty(
      `The urethra "${name}" covers only ${where}${fixed((100 * coveredMm) / lengthMm, 0)} % of the gland's length (${fixed(coveredMm, 1)} of ${fixed(lengthMm, 1)} mm). Nothing protects the rest of it from needles or dose. Contour it from base to apex.`
    ),
  ];
}

function overrunFindings({ name, solid }: Urethra, gland: Gland): Finding[] {
  const part = partInGland(solid, gland);
  if (!part) return [];
  const share = 1 - part.volumeCc / solid.volumeCc;
  const isFar = share > OUTSIDE.toWarn;
  const text = `The urethra "${name}" is drawn ${isFar ? 'far ' : ''}beyond the gland: ${fixed(100 * share, 0)} % of it lies outside. Its goals are judged on the ${fixed(part.volumeCc, 2)} cc within the gland.`;
  return [isFar ? warning(text) : note(text)];
}

export function urethraFindings(urethra: Urethra, gland: Gland): Finding[] {
  const { name, solid } = urethra;
  if (!lengthAlongside(solid, gland.solid) || (gland.isWhole && !passesThrough(solid, gland.solid)))
    return [
      uncertainty(`The urethra "${name}" does not pass through the gland. Check the structures.`),
    ];
  if (!isThin(solid, gland.solid))
    return [
      uncertainty(
        `The urethra "${name}" is no thin tube: it is ${fixed(diameterOf(solid, gland.solid), 0)} mm across. Check that it is the right ROI.`
      ),
    ];
  return [...spanFindings(urethra, gland), ...overrunFindings(urethra, gland)];
}
