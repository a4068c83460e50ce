import { amount, choice, flag, group, optionalAmount, whole } from './fields';

export const searchGroup = group({
  optimizer: choice(
    'Optimizer',
    ['needle-ga', 'sga', 'annealing'],
    "The needle-aware genetic algorithm, the paper's simple one, or simulated annealing."
  ),
  objective: choice(
    'Objective',
    ['goals', 'paper'],
    "The dose-volume goals, or the paper's equations 1 to 5."
  ),
  population: whole('Population', 3, [2, 500], 'Individuals in a genetic algorithm.'),
  generations: whole('Generations', 5, [1, 1_000_000], 'Of a genetic algorithm.'),
  moves: whole(
    'Local moves',
    115_000,
    [1000, 100_000_000],
    'Moves tried in all, by needle-ga or annealing.'
  ),
  startTemperature: amount(
    'First temperature',
    0.35,
    [0.001, 1000],
    'needles',
    'Where cooling starts, as a multiple of the cost of one needle.'
  ),
  endTemperature: amount(
    'Last temperature',
    0.05,
    [0.0001, 1000],
    'needles',
    'Where cooling ends.'
  ),
  crossoverProbability: amount(
    'Crossover probability',
    0.7,
    [0, 1],
    '',
    'For each pair of parents in sga.'
  ),
  mutationProbability: amount('Mutation probability', 0.1, [0, 1], '', 'For each child in sga.'),
  mutation: choice(
    'Mutation',
    ['add-or-remove', 'flip-site'],
    'In sga: add or remove a seed with equal chance, or choose any site and fill or empty it.'
  ),
  needleCrossover: flag(
    'Crossover of needles',
    true,
    'In needle-ga. Without it a child starts as a copy of one parent, and gets as many moves.'
  ),
  needleCost: amount(
    'Cost of a needle',
    1,
    [0, 100],
    '',
    'In the goals objective. More gives fewer needles and less coverage.'
  ),
  seedCost: amount('Cost of a seed', 0.225, [0, 100], '', 'In the goals objective.'),
  specialLoadCost: amount(
    'Cost of a special load',
    0.2,
    [0, 100],
    '',
    'In the goals objective: for each strand that leaves out middle seeds.'
  ),
  aboveBaseCost: amount(
    'Cost of a seed above the base',
    0,
    [0, 100],
    '',
    "In the goals objective: for each seed more than 2.6 mm above the gland's top slice, where the bladder is."
  ),
  changeCost: amount(
    'Cost of a change',
    0.5,
    [0, 100],
    'needles',
    'In a replan, for each hole whose load changes. Moving a needle changes two.'
  ),
  dosePoints: whole(
    'Dose points',
    3000,
    [500, 50_000],
    "Points in the target for the goals objective. The organs' points scale with it."
  ),
  robustness: amount(
    'Weight of displaced coverage',
    2.75,
    [0, 100],
    '',
    'In the goals objective: the cost of each point of V100 that is expected to be lost to displacement.'
  ),
});

const WEIGHT: [number, number] = [0, 10_000];
const DOSE: [number, number] = [0, 2000];
const AT_144 = 'Stated for 144 Gy, and scaled with the prescription.';

export const paperGroup = group({
  urethraClearanceMm: amount(
    'Hole clearance from the urethra',
    10,
    [0, 20],
    'mm',
    'Holes nearer than this to the urethra on any slice are dropped.'
  ),
  clearanceFrom: choice(
    'Clearance measured from',
    ['axis', 'wall'],
    "The urethra's axis or its wall."
  ),
  anteriorWidthMm: amount(
    'Width dropped in front of the urethra',
    5,
    [0, 60],
    'mm',
    'Holes in a strip this wide in front of the urethra are dropped.'
  ),
  volumePoints: whole(
    'Prostate volume points',
    1000,
    [10, 50_000],
    'Spread evenly through the target.'
  ),
  surfacePoints: whole(
    'Prostate surface points',
    500,
    [10, 50_000],
    "Spread evenly along the target's contours."
  ),
  urethraPoints: whole(
    'Urethra surface points',
    200,
    [10, 50_000],
    "Spread evenly along the urethra's contours."
  ),
  volumeMinWeight: amount('Volume Wmin', 1, WEIGHT, '', 'Equation 1.'),
  volumeMinGy: amount('Volume Dmin', 144, DOSE, 'Gy', AT_144),
  volumeMaxWeight: amount('Volume Wmax', 0.1, WEIGHT, '', 'Equation 1.'),
  volumeMaxGy: amount('Volume Dmax', 274, DOSE, 'Gy', AT_144),
  surfaceMinWeight: amount('Surface Wmin', 1, WEIGHT, '', 'Equation 1.'),
  surfaceMinGy: amount('Surface Dmin', 144, DOSE, 'Gy', AT_144),
  surfaceMaxWeight: amount('Surface Wmax', 1, WEIGHT, '', 'Equation 1.'),
  surfaceMaxGy: amount('Surface Dmax', 216, DOSE, 'Gy', AT_144),
  urethraMinWeight: amount('Urethra Wmin', 1, WEIGHT, '', 'Equation 1.'),
  urethraMinGy: amount('Urethra Dmin', 144, DOSE, 'Gy', AT_144),
  urethraMaxWeight: amount('Urethra Wmax', 0.5, WEIGHT, '', 'Equation 1.'),
  urethraMaxGy: amount('Urethra Dmax', 173, DOSE, 'Gy', AT_144),
  doseCapGy: optionalAmount(
    'Cap on point dose',
    [100, 5000],
    'Gy',
    `A point's dose counts as no more than this; null is no cap. ${AT_144}`
  ),
  seedCapMm: optionalAmount(
    "Cap on a seed's dose, as a distance",
    [1, 10],
    'mm',
    'In the objective, a seed gives no point more than its dose at this distance; null is no cap.'
  ),
  doseFactor: amount(
    'Share of the dose that the optimizer sees',
    1,
    [0.5, 1.5],
    '',
    'Below 1, plans come out hotter. The dose that is reported is never scaled.'
  ),
  needleWeight: amount('Cost of a needle', 55, WEIGHT, '', 'Equation 4.'),
  singleSeedWeight: amount('Cost of a single-seed needle', 45, WEIGHT, '', 'Equation 4.'),
  crowdedWeight: amount('Cost of a crowded needle', 55, WEIGHT, '', 'Equation 4.'),
  crowdedAbove: whole(
    'Crowded above',
    5,
    [1, 30],
    'A needle with more seeds than this is crowded.'
  ),
  adjacentWeight: amount('Cost of a needle with a run of seeds', 60, WEIGHT, '', 'Equation 4.'),
  adjacentFrom: whole('A run from', 3, [2, 30], 'This many seeds without a spacer make a run.'),
});
