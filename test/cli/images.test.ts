import {
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { encodeDicom, parseDicom, textOf } from '../../src/core/dicom';
import { distance } from '../../src/core/geometry';
import { mriPhantom, phantomObjects } from '../../src/core/phantom';
import { readStructureSet } from '../../src/core/rt';
import { scratch, seedPlan, seedPlanJson } from '../support/cli';
import { ellipsoid, gridAround, seg } from '../support/masks';

const folder = scratch();
const OPTIONS = { volumeCc: 20 };
beforeAll(() => {
  expect(seedPlan('phantom', '--volume', '20', '--stills', '--mri', '--out', folder).status).toBe(
    0
  );
});
const refusal = (message: RegExp) => ({ status: 2, stderr: expect.stringMatching(message) });

describe('stack', () => {
  const stills = join(folder, 'stills');
  const STEPPING = ['--step', '5', '--first', 'base'];

  test('has no default for the step or the direction, and leaves placed images alone', () => {
    const out = ['--out', scratch()];
    expect(seedPlan('stack', stills, '--first', 'base', ...out)).toMatchObject(refusal(/--step/));
    expect(seedPlan('stack', stills, '--step', '5', ...out)).toMatchObject(refusal(/--first/));
    expect(
      seedPlan('stack', join(folder, 'us-001.dcm'), join(folder, 'us-002.dcm'), ...STEPPING, ...out)
    ).toMatchObject(refusal(/positions already/));
  });

  test('follows the headers and not the names, and makes nothing if an image is damaged', () => {
    renameSync(join(stills, 'us-001.dcm'), join(stills, 'z'));
    const out = scratch();
    const { slices, warnings } = seedPlanJson(
      'stack',
      folder,
      ...STEPPING,
      '--leave-out',
      '2',
      '--leave-out',
      '4-5',
      '--out',
      out
    );
    expect(slices.slice(0, 3).map(({ image, positionMm }) => [image, positionMm[2]])).toEqual([
      [1, 0],
      [3, -5],
      [6, -10],
    ]);
    expect([readdirSync(out).length, warnings]).toEqual([slices.length, []]);

    const damaged = scratch(
      Object.fromEntries(readdirSync(stills).map(name => [name, readFileSync(join(stills, name))]))
    );
    truncateSync(join(damaged, 'z'), 5000);
    expect(seedPlan('stack', damaged, ...STEPPING, '--out', join(damaged, 'out'))).toMatchObject(
      refusal(/cut short[^]*a step may be missing/)
    );
    expect(existsSync(join(damaged, 'out'))).toBe(false);
  });
});

describe('transfer', () => {
  const SETS = ['--from', 'mri.dcm', '--to', 'rtstruct.dcm'];

  test.each([
    ['registration', []],
    ['fit', ['--fit']],
  ])('adds the lesion by the %s, and keeps the other ROIs', (method, flags) => {
    const out = scratch();
    const result = seedPlanJson(
      'transfer',
      folder,
      '--roi',
      'dil',
      ...SETS,
      '--out',
      out,
      ...flags
    );
    expect(result).toMatchObject({ roi: 'DIL', method, isPoor: false, warnings: [] });
    expect(distance(result.centreMm, mriPhantom(OPTIONS).lesionCentreMm)).toBeLessThan(1);
    const [before, after] = [folder, out].map(at =>
      readStructureSet(parseDicom(readFileSync(join(at, 'rtstruct.dcm'))))
    );
    expect(after.rois).toEqual([
      ...before.rois,
      expect.objectContaining({ name: 'DIL', transfer: result.description }),
    ]);
    expect(after.sopInstanceUid).not.toBe(before.sopInstanceUid);
  });

  test('takes the lesion and the gland from a SEG each', () => {
    const grid = gridAround(
      [0, 0, 0],
      [
        [1, 0, 0],
        [0, 1, 0],
        [0, 0, 3],
      ],
      [45, 35, 15]
    );
    const segOf = (uid: string, shapes) =>
      seg(grid, shapes, { PatientID: 'PHANTOM-20-1', SOPInstanceUID: uid });
    const segs = scratch({
      gland: segOf('2.25.1', { Prostate: ellipsoid([0, 0, 0], [20, 15, 16]) }),
      lesion: segOf('2.25.2', { DIL: ellipsoid([9, 5, 0], [5, 5, 5]) }),
    });
    const sets = ['--from', join(segs, 'lesion'), '--to', join(folder, 'rtstruct.dcm')];
    const result = seedPlanJson('transfer', segs, '--roi', 'DIL', ...sets, '--out', scratch());
    expect(result).toMatchObject({ method: 'fit', isPoor: false });
    expect(result.volumeCc / result.sourceVolumeCc).toBeCloseTo(1, 1);
    expect(result.centreMm[0]).toBeCloseTo(9, 0);
  });

  test('names what stands in the way', () => {
    const other = join(scratch(), 'other.dcm');
    writeFileSync(other, encodeDicom(mriPhantom().structureSet));
    const run = (...flags: string[]) => seedPlan('transfer', folder, ...flags);
    const out = ['--out', scratch()];
    expect(run('--roi', 'Tumour', ...SETS, ...out)).toMatchObject(refusal(/"Prostate", "DIL"/));
    expect(run('--roi', 'DIL', '--from', other, '--to', 'Phantom', ...out)).toMatchObject(
      refusal(/another patient: Phantom, 35 cc/)
    );
    expect(run('--roi', 'DIL', ...SETS, '--out', folder)).toMatchObject(
      refusal(/part of the input/)
    );
  });
});

test('a plan says in its verdict and its report what was typed and what was transferred', () => {
  const [stack, fused, out] = [scratch(), scratch(), scratch()];
  seedPlanJson('stack', join(folder, 'stills'), '--step', '5', '--first', 'base', '--out', stack);
  // As another program would draw on the stack: it copies the frame of reference, and nothing more.
  const frame = textOf(
    parseDicom(readFileSync(join(stack, 'stack-001.dcm'))),
    'FrameOfReferenceUID'
  );
  const { structureSet } = phantomObjects(OPTIONS);
  const drawn = JSON.stringify(structureSet).replaceAll(structureSet.FrameOfReferenceUID, frame);
  writeFileSync(join(stack, 'drawn'), encodeDicom(JSON.parse(drawn)));
  seedPlanJson(
    'transfer',
    stack,
    join(folder, 'mri/mri.dcm'),
    '--roi',
    'DIL',
    '--from',
    'MRI',
    '--to',
    'drawn',
    '--out',
    fused
  );

  const { verdict } = seedPlanJson('plan', fused, '--boost', 'DIL', '--out', out);
  expect(verdict.summary).toMatch(/\(step and direction typed; "DIL" transferred\)$/);
  expect(verdict.caveats).toEqual([]);
  const report = readFileSync(join(out, 'report.html'), 'utf8');
  expect(report).toMatch(
    /The step \(5 mm\) and the direction \(first image at the base\) .* were typed/
  );
  expect(report).toMatch(/was transferred from the ROI .*MRI.* by a rigid fit/);
  expect(seedPlanJson('evaluate', fused, join(out, 'rtplan.dcm')).verdict.summary).toBe(
    verdict.summary
  );
});
