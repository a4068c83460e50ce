import type { PresetName, SettingsInput } from './schema';

// The paper forbids only more than 100 seeds; the rest it penalizes.
const PAPER: SettingsInput = {
  rules: {
    maxNeedles: 100,
    minSeedsPerNeedle: 1,
    maxSeedsInRow: 30,
    urethraClearanceMm: 0,
    rectumClearanceMm: 0,
    paperHoles: true,
  },
  search: { optimizer: 'sga', objective: 'paper', population: 41, generations: 25_000 },
};

// Two readings of what the paper leaves open (docs/method.md).
const PAPER_AS_READ: SettingsInput = {
  ...PAPER,
  search: { ...PAPER.search, mutation: 'flip-site', mutationProbability: 0.03 },
  paper: { seedCapMm: 5 },
};

// Tuned on one small, one medium and one large gland, then held fixed (docs/method.md).
const TUNED_WEIGHTS: SettingsInput['paper'] = {
  volumeMinWeight: 30,
  surfaceMinWeight: 30,
  urethraMinWeight: 30,
  surfaceMaxWeight: 0.2,
  urethraMaxWeight: 0.3,
  needleWeight: 200,
  doseCapGy: 300,
};

/** A boost is a hot spot on purpose, so these goals of any preset are raised by this much. */
export const EASED_FOR_BOOST = {
  targetD90MaxPercent: 3,
  targetV150MaxPercent: 4,
  targetV200MaxPercent: 4,
};

export const PRESETS: Record<PresetName, { summary: string; values: SettingsInput }> = {
  default: {
    summary: 'Loose seeds: meets the goals, and keeps most coverage when needles miss their mark',
    values: {},
  },
  robust: {
    summary: 'Loose seeds: gives up more hot spots and needles to keep coverage when needles miss',
    values: {
      goals: {
        targetD90MaxPercent: 135,
        targetV150MaxPercent: 61,
        targetV200MaxPercent: 26,
        urethraD10MaxPercent: 142,
        urethraD30MaxPercent: 138,
        rectumV100MaxCc: 0.5,
      },
      search: { robustness: 5 },
    },
  },
  strands: {
    summary: 'Mirrored strands at a 10 mm pitch, as clinics order them',
    values: {
      structures: { targetMarginMm: 3 },
      rules: {
        maxSeeds: 150,
        maxNeedles: 32,
        maxOutsideMm: 9,
        strandPitchMm: 10,
        mirrored: true,
        minSeedSpacingMm: 7,
        avoidMidline: true,
      },
      goals: {
        targetV100MinPercent: 98,
        targetD90MinPercent: 110,
        targetD90MaxPercent: 130,
        targetV150MaxPercent: 56,
        targetV200MaxPercent: 20,
        urethraD10MaxPercent: 137,
        urethraD30MaxPercent: 134,
        urethraV150MaxPercent: 1,
        rectumV100MaxCc: 1,
      },
      search: {
        population: 20,
        generations: 6,
        moves: 300_000,
        startTemperature: 1.2,
        endTemperature: 0.12,
        needleCost: 0.5,
        specialLoadCost: 0.1,
        seedCost: 0.08,
        aboveBaseCost: 0.3,
        robustness: 1.8,
      },
    },
  },
  paper: {
    summary: 'McGeachy et al. (2015), with our readings of what it leaves open',
    values: PAPER_AS_READ,
  },
  'paper-fitted': {
    summary: 'As paper, with two values that the paper does not support, fitted to give its table',
    values: {
      ...PAPER_AS_READ,
      paper: { ...PAPER_AS_READ.paper, urethraClearanceMm: 7.5, doseFactor: 0.93 },
    },
  },
  'paper-tuned': {
    summary: "The paper's algorithm, with clearance and weights retuned",
    values: { ...PAPER, paper: { ...TUNED_WEIGHTS, urethraClearanceMm: 5 } },
  },
  annealing: {
    summary: "Simulated annealing under the limits of the paper's rival",
    values: {
      rules: { maxNeedles: 30, maxSeedsInRow: 4 },
      search: {
        optimizer: 'annealing',
        objective: 'paper',
        moves: 320_000,
        startTemperature: 0.5,
        endTemperature: 0.02,
      },
      paper: { ...TUNED_WEIGHTS, singleSeedWeight: 0, crowdedWeight: 0, adjacentWeight: 0 },
    },
  },
};
