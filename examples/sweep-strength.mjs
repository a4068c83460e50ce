// Plans one gland with seeds of several strengths, and prints a table.
//   node examples/sweep-strength.mjs [RTSTRUCT]
import { readFileSync } from 'node:fs';
import { createPhantom, planImplant } from 'seed-plan';

const [path] = process.argv.slice(2);
const rtStruct = path ? readFileSync(path) : createPhantom({ volumeCc: 30 })['rtstruct.dcm'];

const rows = [0.4, 0.5, 0.6, 0.7].map(strengthU => {
  const plan = planImplant(rtStruct, { settings: { strengthU } });
  return {
    'Strength (U)': strengthU,
    Seeds: plan.seedCount,
    Needles: plan.needleCount,
    'V100 (%)': plan.metrics.target.v100Percent.toFixed(1),
    'V100 displaced (%)': plan.displacement.v100Percent.mean.toFixed(1),
    'V150 (%)': plan.metrics.target.v150Percent.toFixed(1),
    Verdict: plan.verdict.summary,
  };
});
console.table(rows);
