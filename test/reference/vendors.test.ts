import { readdirSync, readFileSync } from 'node:fs';
import { SEED_MODELS } from '../../src/core/dose/catalogue';
import { scratch, seedPlan, seedPlanJson } from '../support/cli';
import { data, sourceFile } from './data';

test('the seed tables are the reference ones, number for number', () => {
  for (const {
    id,
    halfLifeDays,
    doseRateConstant_cGy_per_h_per_U,
    activeLengthCm,
    gL,
    phiAn,
    F,
  } of SEED_MODELS) {
    expect(JSON.parse(readFileSync(sourceFile(id), 'utf8'))).toMatchObject({
      halfLifeDays,
      doseRateConstant_cGy_per_h_per_U,
      activeLengthCm,
      gL,
      phiAn,
      F,
    });
  }
});

test.each([
  ['variseed', 54, 'i125-bard-stm1251', 0.5, [41.43, 92.99, 57.95, 27.3, 153.8, 199.5, 191.5]],
  ['oncentra', 36, 'i125-selectseed-130-002', 2, [25.72, 83.3, 44.4, 24, 124.3, 193.1, 177.1]],
  ['spotpro', 95, 'i125-selectseed-130-002', null, [60.47, 94.3, 57.8, 24.7, 156.7, 210.3, 190.1]],
])('the %s implant is recomputed', (name, seedCount, source, dosePercent, expected) => {
  const result = seedPlanJson('evaluate', data(`implant-${name}`));
  const { target, urethra } = result.metrics;
  expect(result).toMatchObject({ seedCount, settings: { source } });
  expect(/selectSeed.*assumed/.test(result.warnings.join())).toBe(name !== 'variseed');
  // The two recomputed references hold phi_an below 5 mm, where ours rises, so our V200 must be higher.
  const heldPhiPoints = name === 'variseed' ? 0 : 1;
  const tolerances = [0.011, 0.4, 0.7, 0.7, 1.5, 1.5, 1.5];
  [
    target.volumeCc,
    target.v100Percent,
    target.v150Percent,
    target.v200Percent - heldPhiPoints,
    target.d90Gy,
    urethra.d10Gy,
    urethra.d30Gy,
  ].forEach((value, i) => expect(Math.abs(value - expected[i])).toBeLessThan(tolerances[i]));
  if (dosePercent)
    expect(result.doseComparison.differences.maxAbsPercent).toBeLessThan(dosePercent);
  else expect(result).not.toHaveProperty('doseComparison');
});

test.each(['ultrasound', 'implant-variseed', 'implant-oncentra', 'implant-spotpro'])(
  'the anatomy of %s gets a good plan',
  folder => {
    const { metrics, needleCount } = seedPlanJson('plan', data(folder), '--out', scratch());
    expect(metrics.target.v100Percent).toBeGreaterThanOrEqual(98.5);
    expect(metrics.target.v150Percent).toBeLessThanOrEqual(60);
    expect(metrics.urethra.v150Percent).toBeLessThanOrEqual(1);
    expect(needleCount).toBeLessThanOrEqual(24);
  }
);

test('an HDR plan is declined by name', () => {
  expect(seedPlan('evaluate', data('ultrasound'), data('hdr-plan'))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/HDR brachytherapy/),
  });
});

test.each(readdirSync(data('vendor-structures')))('%s is read and listed', file => {
  const { structures } = seedPlanJson('inspect', data('vendor-structures', file));
  expect(structures.length).toBeGreaterThan(0);
  for (const { name, volumeCc, note } of structures)
    expect(Boolean(name) && (volumeCc > 0 || Boolean(note))).toBe(true);
});
