import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseDicom } from '../../src/core/dicom/parse';
import { readSegmentation } from '../../src/core/rt/fromSeg';
import { readStructureSet } from '../../src/core/rt/readStructureSet';
import { scratch, seedPlan, seedPlanJson } from '../support/cli';
import { positionsIn, positionsOf, scoreOf } from '../support/postImplant';
import { QUICK } from '../support/structures';
import { data } from './data';

// The SEGs, masks and CTs of inputs/expected.csv.

const input = (name: string) => data('inputs', name);
const quick = ['--settings', join(scratch({ 'quick.json': JSON.stringify(QUICK) }), 'quick.json')];
const GLAND_CC = 34.54;

function plan(path: string, ...flags: string[]) {
  const out = scratch();
  return { out, ...seedPlanJson('plan', path, '--out', out, ...quick, ...flags) };
}

function importMask(name: string, ...flags: string[]) {
  const out = scratch();
  return { out, ...seedPlan('import', `Prostate=${input(name)}`, '--out', out, ...flags) };
}

describe('SEGs', () => {
  test.each([
    ['seg-zones-prostate-central.dcm', []],
    ['seg-zones-urethra.dcm', []],
    ['seg-zones.dcm', ['--surrogate-urethra']],
  ])('the zones of %s are joined, within 0.5 %% of their voxels', (name, flags) => {
    const { metrics, warnings } = plan(input(name), ...flags);
    expect(Math.abs(metrics.target.volumeCc / GLAND_CC - 1)).toBeLessThan(0.005);
    expect(warnings.join()).toMatch(/"Joined zones" is the union/);
  });

  test.each(['seg-wholegland.dcm', 'seg-file-per-segment', 'seg-fractional-ones.dcm'])(
    '%s gives the gland and its urethra',
    name => {
      const { structures } = seedPlanJson('inspect', input(name));
      expect(
        structures
          .filter(row => row.role)
          .map(row => [row.role, row.volumeCc])
          .sort()
      ).toEqual([
        ['target', expect.closeTo(GLAND_CC, 1)],
        ['urethra', expect.closeTo(0.71, 2)],
      ]);
    }
  );

  test('the slices between two foci are empty', () => {
    expect(seedPlanJson('inspect', input('seg-two-foci.dcm')).structures[0].volumeCc).toBeCloseTo(
      0.67,
      2
    );
  });

  test('padding that cannot be known is warned of', () => {
    expect(plan(input('seg-padded-segments.dcm')).warnings.join()).toMatch(
      /"Urethra" may lie up to 3 mm/
    );
  });

  test('frames of an odd size do not shift', () => {
    const [{ contours }] = readSegmentation(
      parseDicom(readFileSync(input('seg-unpadded-odd-size.dcm')))
    ).set.rois;
    const middles = contours
      .map(points => points.filter((_, i) => i % 3 === 0))
      .map(xs => (Math.min(...xs) + Math.max(...xs)) / 2);
    expect(Math.max(...middles) - Math.min(...middles)).toBeLessThan(0.01);
  });

  test('a hole is written as a keyhole', () => {
    const { out, warnings } = plan(input('seg-labelmap-hole.dcm'));
    const [{ contours }] = readStructureSet(
      parseDicom(readFileSync(join(out, 'rtstruct.dcm')))
    ).rois;
    expect(new Set(contours.map(points => points[2])).size).toBe(contours.length);
    expect(warnings.join()).toMatch(/has a hole on 14 slices/);
  });
});

describe('masks', () => {
  test.each([
    ['zones.nii.gz:1,2', 0, /34\.54/],
    ['resampled-255.nii.gz', 0, /34\.14/],
    ['mask-no-geometry-itk.nii.gz', 0, /1 mm at the origin.*82 × 63 × 13 mm/],
    ['mask-island-above.nii.gz', 0, /34\.54[^]*island.*0\.046 cc/],
    ['mask-channels.nii.gz', 2, /NAME=FILE:N/],
    ['mask-channels.nii.gz:1', 0, /34\.54/],
    ['mask-noise.nii.gz', 2, /like noise/],
  ])('import %s', (name, code, message) => {
    const { status, stdout, stderr } = importMask(name);
    expect([status, stdout + stderr]).toEqual([code, expect.stringMatching(message)]);
  });

  test('folders with empty masks, images, NRRD and MetaImage are planned', () => {
    const names = ['empty-organ', 'mhd', 'no-lesion', 'nrrd', 'with-dwi'];
    const [cases, out] = [scratch(), scratch()];
    for (const name of names)
      for (const file of readdirSync(input(`cohort-${name}/case1`)))
        cpSync(input(`cohort-${name}/case1/${file}`), join(cases, name, file));
    const { stderr } = seedPlan(
      'cohort',
      cases,
      '--out',
      out,
      '--presets',
      'default',
      '--surrogate-urethra',
      ...quick
    );
    expect(stderr).toMatch(/5 plans .* 0 failed/);
    for (const name of names.slice(0, 4))
      expect(seedPlanJson('inspect', join(out, 'default', name)).structures).toContainEqual(
        expect.objectContaining({
          name: name === 'nrrd' ? 'Prostate' : 'prostate',
          volumeCc: expect.closeTo(GLAND_CC, 1),
        })
      );
  });
});

describe('CTs', () => {
  const implanted = ['--source', 'i125-bard-stm1251', '--strength', '0.621'];
  const find = (...paths: string[]) =>
    seedPlanJson('find-seeds', ...paths, '--out', scratch(), ...implanted);
  let plain;
  beforeAll(() => (plain = find(data('implant-variseed'))));

  test.each(['jpeg-lossless', 'jpeg-ls', 'j2k', 'rle', 'enhanced', 'reference-image', 'stones'])(
    'ct-%s.zip gives the seeds of the plain CT',
    name => {
      const result = find(input(`ct-${name}.zip`));
      expect(scoreOf(positionsOf(plain), positionsOf(result))).toMatchObject({
        paired: 54,
        false: 0,
      });
      expect(result.metrics.target.d90Gy).toBeCloseTo(152.3, 0);
    }
  );

  test('a mask is put on its CT', () => {
    const ct = input('ct-with-mask/ct.zip');
    const { seedCount, metrics } = find(
      ct,
      importMask('ct-with-mask/prostate.nii.gz', '--images', ct).out
    );
    expect([seedCount, metrics.target.d90Gy / 152.3]).toEqual([54, expect.closeTo(1, 2)]);
  });

  test('streaks give every seed, and no dose', () => {
    const out = scratch();
    expect(seedPlan('find-seeds', input('ct-streaks.zip'), '--out', out).stderr).toMatch(
      /No dose is given/
    );
    expect(existsSync(join(out, 'rtdose.dcm'))).toBe(false);
    const score = scoreOf(positionsOf(plain), positionsIn(join(out, 'seeds.csv')));
    console.log('With streaks:', score);
    expect(score.missed).toBe(0);
  });

  test('a pelvis with a calcification has no seeds', () => {
    expect(
      seedPlan('find-seeds', input('ct-pelvis-no-seeds.zip'), '--out', scratch()).stderr
    ).toMatch(/No seeds were found/);
  });
});

test('a goal whose limit is no number is refused by name', () => {
  const settings = ['--settings', input('settings-goal-text.json')];
  expect(seedPlan('evaluate', data('implant-variseed'), ...settings).stderr).toMatch(
    /"Rectum: D0.1cc".*"max" must be a number.*"n\/a"/
  );
});
