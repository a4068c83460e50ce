import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { referencedUid, textOf } from '../../src/core/dicom/dataset';
import { parseDicom } from '../../src/core/dicom/parse';
import { encodeDicom } from '../../src/core/dicom/encode';
import { ctPhantom } from '../../src/core/phantom/ct/ctPhantom';
import { imageSeriesOf } from '../../src/core/rt/imageSeries';
import { scratch, seedPlan, seedPlanJson } from '../support/cli';
import { ellipsoid, gridAround, metaImage, nifti, nrrd, seg, voxelTruth } from '../support/masks';
import { QUICK } from '../support/structures';

const GRID = gridAround(
  [0, 0, 0],
  [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 2.5],
  ],
  [51, 41, 19]
);
const GLAND = ellipsoid([0, 0, 0], [21, 16, 19]);
const URETHRA = ([x, y]) => Math.hypot(x, y + 2) < 3;
const volumeOf = shape => expect.closeTo(voxelTruth(GRID, shape).volumeCc, 1);
const [PZ, TZ] = [p => GLAND(p) && p[1] > 4, p => GLAND(p) && p[1] <= 4];
const detached = metaImage(GRID, GLAND, 'voxels.raw');
const scan = ctPhantom([], { volumeCc: 18, scanner: { pixelMm: 1.5, sliceMm: 5 } }).images();
const folder = scratch({
  ...Object.fromEntries(scan.map((image, k) => [`ct/${k}.dcm`, encodeDicom(image)])),
  'far.nii': nifti({ ...GRID, origin: [200, 0, 0] }, () => 1),
  'zones/1.dcm': seg(GRID, { Front: TZ }, { SOPInstanceUID: '1' }),
  'zones/2.dcm': seg(GRID, { Back: PZ, Urethra: URETHRA }, { SOPInstanceUID: '2' }),
  'cases/a/lesion.nii': nifti(GRID, () => 0),
  'cases/d/prostate.mhd': detached.file,
  'cases/d/voxels.raw': detached.data,
  'cases/e/any.seg.nrrd': nrrd(GRID, [PZ, TZ], {
    lines: ['Segment0_Name:=PZ', 'Segment1_Name:=TZ'],
  }),
  'cases/a/prostate.nii.gz': gzipSync(nifti(GRID, GLAND)),
  'cases/a/t2.nii': nifti(GRID, ([x, y]) => x * y),
  'cases/b.dcm': seg(GRID, { Prostate: GLAND, Urethra: URETHRA }),
  'cases/c/prostate.nii': nifti(GRID, () => 0),
  'labels.nii': nifti(GRID, p => (URETHRA(p) ? 2 : GLAND(p))),
  'cut.nii.gz': gzipSync(nifti(GRID, GLAND)).subarray(0, 300),
  'quick.json': JSON.stringify(QUICK),
});
const at = (path: string) => join(folder, path);
const quick = ['--settings', at('quick.json')];

function expectPlanNamesStructureSet(out: string) {
  const [plan, set] = ['rtplan.dcm', 'rtstruct.dcm'].map(name =>
    parseDicom(readFileSync(join(out, name)))
  );
  expect(referencedUid(plan, 'ReferencedStructureSetSequence')).toBe(textOf(set, 'SOPInstanceUID'));
}

test('import makes an RTSTRUCT of whole masks and of labels', () => {
  const masks = [`Gland=${at('cases/a/prostate.nii.gz')}`, `Urethra=${at('labels.nii')}:2`];
  expect(seedPlan('import', ...masks, '--out', at('imported')).status).toBe(0);
  expect(seedPlanJson('inspect', at('imported')).structures).toMatchObject([
    { name: 'Gland', role: 'target', volumeCc: volumeOf(GLAND) },
    { name: 'Urethra', role: 'urethra', volumeCc: volumeOf(URETHRA) },
  ]);
});

test.each([
  [/names no structure/, [at('labels.nii')]],
  [/cut\.nii\.gz: .*cut short/, [`A=${at('cut.nii.gz')}`]],
  [/reaches \d+ mm beyond the images/, [`A=${at('far.nii')}`, '--images', at('ct')]],
  [/Two masks are named/, [`A=${at('labels.nii')}:1`, `a=${at('labels.nii')}:2`]],
])('import refuses, and writes nothing: %s', (message, masks) => {
  expect(seedPlan('import', ...masks, '--out', at('refused'))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
  expect(existsSync(at('refused'))).toBe(false);
});

test('a SEG is listed and planned, and the RTSTRUCT made of it stands beside the plan', () => {
  expect(seedPlanJson('inspect', at('cases/b.dcm')).structures).toMatchObject([
    { name: 'Prostate', volumeCc: volumeOf(GLAND) },
    { name: 'Urethra', volumeCc: volumeOf(URETHRA) },
  ]);
  const { metrics } = seedPlanJson('plan', at('cases/b.dcm'), '--out', at('planned'), ...quick);
  expectPlanNamesStructureSet(at('planned'));
  expect(seedPlanJson('evaluate', at('planned'), at('cases/b.dcm')).metrics).toEqual(metrics);
});

test('import joins labels, and puts them in the study and frame of their images', () => {
  const args = [`Prostate=${at('labels.nii')}:1,2`, '--images', at('ct'), '--out', at('placed')];
  expect(seedPlan('import', ...args).stdout).toContain(
    voxelTruth(GRID, p => GLAND(p) || URETHRA(p)).volumeCc.toFixed(1)
  );
  const set = parseDicom(readFileSync(at('placed/rtstruct.dcm')));
  for (const keyword of ['PatientID', 'StudyInstanceUID', 'FrameOfReferenceUID'])
    expect(textOf(set, keyword)).toBe(scan[0][keyword]);
  expect(imageSeriesOf(set)).toBe(scan[0].SeriesInstanceUID);
});

test('segments in two files are joined by hand, and the plan opens on the same target', () => {
  const twice = [
    '--target',
    'Front',
    '--target',
    'Back',
    '--formalism',
    '1d-point',
    '--formalism',
    '2D',
  ];
  const typed = [...twice, '--source', 'cs131-isoray-cs1-rev2', '--strength', '3mCi'];
  const { stdout, stderr } = seedPlan(
    'plan',
    at('zones'),
    '--out',
    at('joined'),
    ...quick,
    ...typed,
    '--json'
  );
  expect(stderr).toMatch(/--formalism is given twice. "2D" is used/);
  const { metrics, settings } = JSON.parse(stdout);
  expect(metrics.target.volumeCc / voxelTruth(GRID, GLAND).volumeCc).toBeCloseTo(1, 2);
  expect(settings).toMatchObject({ formalism: '2d', strengthU: 1.914 });
  // The plan's own isotope says what a mCi is.
  expect(seedPlanJson('evaluate', at('joined'), '--strength', '3 mCi').metrics).toEqual(metrics);
});

test('a cohort takes folders of masks and SEG files, and names the case that it cannot', () => {
  const run = () =>
    seedPlan(
      'cohort',
      at('cases'),
      '--out',
      at('out'),
      '--presets',
      'default',
      '--surrogate-urethra',
      ...quick
    );
  const { stdout, stderr } = run();
  expect(stdout).toMatch(/Drawn or modelled urethra D10/);
  expect(stderr).toMatch(/Case c was not planned: .*is empty[^]*4 plans \(0 kept/);
  for (const name of ['a', 'b', 'd', 'e']) expectPlanNamesStructureSet(at(`out/default/${name}`));
  expect(run().stderr).toMatch(/4 plans \(4 kept/);
});
