// Plans the cohort with `default`, with and without crossover and at equal work, and compares the two.
// Run it with: node scripts/runTypeScript.mjs test/bench/crossover.ts
import { readdirSync, readFileSync } from 'node:fs';
import { deviation, mean } from 'd3-array';
import { parseDicom } from '../../src/core/dicom';
import { pairedTTest, simulateDisplacement } from '../../src/core/evaluate';
import { needleCountOf, seedsOf } from '../../src/core/implant';
import { readStructureSet } from '../../src/core/rt';
import { anatomyOf, resolveSettings } from '../../src/core/settings';
import { bestPlan } from '../../src/core/workflow';
import { data } from '../reference/data';

const RANDOM_SEEDS = [1, 2, 3];

function measurePlan(anatomy, settings) {
  const { plan, evaluation } = bestPlan(anatomy, settings);
  return {
    cost: plan.run.convergence.at(-1)[1],
    V100: evaluation.metrics.target.v100Percent,
    'displaced V100': simulateDisplacement(plan, anatomy).v100Percent.mean,
    V150: evaluation.metrics.target.v150Percent,
    seeds: seedsOf(plan).length,
    needles: needleCountOf(plan),
    'meets every goal': Number(evaluation.indices.every(({ met }) => met !== false)),
  };
}

const glands = readdirSync(data('cohort'))
  .filter(name => name.endsWith('.dcm'))
  .map(name => {
    const structures = readStructureSet(parseDicom(readFileSync(data('cohort', name))));
    const anatomy = anatomyOf(structures, resolveSettings());
    return [true, false].map(needleCrossover =>
      RANDOM_SEEDS.map(randomSeed =>
        measurePlan(anatomy, resolveSettings({ randomSeed, search: { needleCrossover } }))
      )
    );
  });

// A gland's runs are not independent, so each gland gives one pair of means.
const rows = Object.keys(glands[0][0][0]).map(figure => {
  const pairs = glands.map(arms => arms.map(runs => mean(runs, run => run[figure])));
  const differences = pairs.map(([crossed, copied]) => crossed - copied);
  return {
    figure,
    with: mean(pairs, pair => pair[0]).toFixed(3),
    without: mean(pairs, pair => pair[1]).toFixed(3),
    difference: mean(differences).toFixed(3),
    'standard error': (deviation(differences) / Math.sqrt(pairs.length)).toFixed(3),
    p: pairedTTest(pairs as [number, number][])?.toFixed(3),
  };
});
console.log(`${glands.length} glands, random seeds ${RANDOM_SEEDS.join(', ')}`);
console.table(rows);
