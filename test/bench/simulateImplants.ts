// Simulated implants over the cohort, with and without replanning. Usage: [IMPLANTS_PER_GLAND [EVERY_NTH_GLAND [PRESET]]]
import { readdirSync, readFileSync } from 'node:fs';
import { mean, min, range } from 'd3-array';
import { clamp, createGaussian, createRandom } from '../../src/core/base';
import { parseDicom } from '../../src/core/dicom';
import { advisedOutcome, createEvaluator } from '../../src/core/evaluate';
import {
  MAX_ERROR_MM,
  recordImplanted,
  startImplant,
  waitingNeedles,
} from '../../src/core/implant';
import { readStructureSet } from '../../src/core/rt';
import { anatomyOf, resolveSettings } from '../../src/core/settings';
import { bestPlan, replanImplant } from '../../src/core/workflow';
import { data } from '../reference/data';

const [implantsPerGland = 1, everyNth = 1] = process.argv.slice(2, 4).map(Number);
const PRESETS = process.argv[4] ? [process.argv[4]] : ['default', 'strands'];
const REPLAN_AFTER = [0.5, 0.8];
const ARMS = { 'no replan': null, replan: {}, 'loaded only': { loadedOnly: true } };

/** The needles go in by number. In every arm, the nth that goes in meets the same error. */
function simulateImplant(prePlan, anatomy, options, randomSeed: number) {
  const gaussian = createGaussian(createRandom(randomSeed));
  const { acrossMm, frontBackMm, depthMm } = prePlan.settings.displacement;
  const draw = (sigmaMm: number, limitMm: number) => clamp(sigmaMm * gaussian(), -limitMm, limitMm);
  let plan = startImplant(prePlan);
  let [count, changes] = [0, 0];
  const implantUpTo = (total: number) => {
    for (const { number } of waitingNeedles(plan).slice(0, total - count)) {
      plan = recordImplanted(plan, {
        needle: number,
        leftMm: draw(acrossMm, MAX_ERROR_MM.leftMm),
        posteriorMm: draw(frontBackMm, MAX_ERROR_MM.posteriorMm),
        deeperMm: draw(depthMm, MAX_ERROR_MM.deeperMm),
      });
      count++;
    }
  };
  for (const share of options ? REPLAN_AFTER : []) {
    implantUpTo(Math.round(share * prePlan.needles.length));
    const replan = replanImplant(plan, anatomy, options);
    plan = advisedOutcome(replan).plan;
    if (replan.advice === 'replan') changes += replan.changes.length;
  }
  implantUpTo(Infinity);
  return { plan, changes };
}

function simulateGland(file: string, index: number, settings) {
  const structures = readStructureSet(parseDicom(readFileSync(data('cohort', file))));
  const anatomy = anatomyOf(structures, settings);
  const prePlan = bestPlan(anatomy, settings).plan;
  const evaluate = createEvaluator(anatomy);
  return range(implantsPerGland).map(implant =>
    Object.values(ARMS).map(options => {
      const { plan, changes } = simulateImplant(prePlan, anatomy, options, 100 * index + implant);
      const { target, urethra } = evaluate(plan).metrics;
      return {
        V100: target.v100Percent,
        V150: target.v150Percent,
        D90: target.d90Gy,
        'urethra D10': urethra.d10Gy,
        needles: plan.needles.length,
        changes,
      };
    })
  );
}

const files = readdirSync(data('cohort')).filter(name => name.endsWith('.dcm'));
for (const preset of PRESETS) {
  const settings = resolveSettings({ preset });
  const implants = files.flatMap((file, i) =>
    i % everyNth ? [] : simulateGland(file, i, settings)
  );
  const row = (arm: number) => ({
    ...Object.fromEntries(
      Object.keys(implants[0][arm]).map(key => [
        key,
        +mean(implants, arms => arms[arm][key]).toFixed(2),
      ])
    ),
    'worst V100': +min(implants, arms => arms[arm].V100).toFixed(1),
  });
  console.log(
    `${preset}: means of ${implants.length} simulated implants, as the seeds finally lie.`
  );
  console.table(Object.fromEntries(Object.keys(ARMS).map((name, arm) => [name, row(arm)])));
}
console.log(
  'Aims: with replanning, V100 of 98.7 for default and 99.5 for strands, with at most 2.5 more needles and 5 Gy more urethra D10; with loaded needles only, 0.7 more than with no replan for default, and no less for strands.'
);
