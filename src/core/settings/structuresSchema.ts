import type { z } from 'zod';
import { PARTS } from '../anatomy';
import { amount, choice, flag, group, optionalAmount, roiName, roiNames } from './fields';

const MARGIN_RANGE: [number, number] = [0, 10];

function margin(
  label: string,
  otherwise = 'the target margin'
): z.ZodDefault<z.ZodNullable<z.ZodNumber>> {
  return optionalAmount(
    label,
    MARGIN_RANGE,
    'mm',
    `The margin in this direction; null is ${otherwise}.`
  );
}

export const structuresGroup = group({
  target: roiName(
    'Target',
    'The name or number of the ROI to treat, which may be a part of the gland; null finds the gland.'
  ),
  urethra: roiName('Urethra', 'The name or number of the urethra ROI; null finds it.'),
  rectum: roiName('Rectum', 'The name or number of the rectum ROI; null finds it.'),
  ptv: roiName(
    'PTV',
    'A drawn ROI that takes the place of the margins. The target goals then apply to it.'
  ),
  boost: roiName(
    'Boost',
    "An ROI to boost. The preset's goals for the gland's hot spots are then eased."
  ),
  part: choice('Part to treat', PARTS, 'The whole target, or its half on one side of its centre.'),
  noNeedles: roiNames(
    'No needles through',
    'ROIs, such as the pubic arch, that no needle may cross.'
  ),
  surrogateUrethra: flag(
    'Surrogate urethra',
    false,
    'Where no urethra is contoured, model one as a 6 mm tube through the middle of the gland.'
  ),
  allowNoUrethra: flag(
    'Plan without a urethra',
    false,
    'Plan although no urethra is contoured. Nothing then protects it.'
  ),
  targetMarginMm: amount(
    'Target margin',
    0,
    MARGIN_RANGE,
    'mm',
    'Grows the target in every direction but towards the rectum. The target goals then apply to the grown target.'
  ),
  marginSidesMm: margin('Lateral margin'),
  marginFrontMm: margin('Anterior margin'),
  marginBackMm: margin('Posterior margin', 'none'),
  marginBaseMm: margin('Margin at the base'),
  marginApexMm: margin('Margin at the apex'),
});
