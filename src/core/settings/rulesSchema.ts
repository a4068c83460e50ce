import { amount, flag, group, labelList, optionalAmount, whole } from './fields';

export const rulesGroup = group({
  maxSeeds: whole('Most seeds', 100, [1, 300], 'In the whole plan.'),
  maxNeedles: whole('Most needles', 24, [1, 300], 'In the whole plan.'),
  minSeedsPerNeedle: whole('Fewest seeds in a needle', 2, [1, 6], 'In each needle that is used.'),
  maxSeedsInRow: whole('Most seeds in a row', 2, [1, 30], 'Without a spacer between them.'),
  strandPitchMm: optionalAmount(
    'Strand pitch',
    [5, 20],
    'mm',
    "Between a strand's seeds, as a multiple of the seed plane spacing; null for loose seeds."
  ),
  maxSpecialLoads: whole(
    'Most special loads',
    2,
    [0, 300],
    'Strands that leave out middle seeds. It applies only with a strand pitch.'
  ),
  mirrored: flag(
    'Mirror left and right',
    false,
    "Each needle has a twin across the template's midline, with the same load."
  ),
  minSeedSpacingMm: amount(
    'Least distance between seeds',
    0,
    [0, 10],
    'mm',
    'Between centres, in any direction. 7 forbids neighbours 5 mm apart, and allows diagonal ones.'
  ),
  avoidMidline: flag(
    'No needle on the midline',
    false,
    "Leaves the template's middle column empty."
  ),
  onlyLoadedNeedles: flag(
    'Replan with only the needles already loaded',
    false,
    'With a current plan, its unlocked needles may be moved or left out, but not reloaded or added to.'
  ),
  maxOutsideMm: amount(
    'Furthest outside the target',
    3,
    [0, 10],
    'mm',
    "From a seed's centre to the target, without its margin. Inside a drawn PTV or boost a seed may lie further."
  ),
  urethraClearanceMm: amount(
    'Clearance from the urethra',
    2,
    [0, 15],
    'mm',
    "From its wall, along a needle's whole path from the perineum."
  ),
  rectumClearanceMm: amount(
    'Clearance from the rectum',
    2,
    [0, 15],
    'mm',
    "From its wall, along a needle's whole path from the perineum."
  ),
  noNeedleClearanceMm: amount(
    'Clearance from no-needle structures',
    1,
    [0, 15],
    'mm',
    "From their surface to a needle's axis."
  ),
  blockedHoles: labelList('Blocked holes', 12, 'Holes that may not be used, such as "c2.5".'),
  paperHoles: flag(
    "Use the paper's holes only",
    false,
    "Also apply the paper's rules for needle positions, set in the group paper."
  ),
});
