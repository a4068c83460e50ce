import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { mean } from 'd3-array';
import { encodeDicom } from '../../src/core/dicom';
import { mriPhantom, phantomObjects, scannerStills } from '../../src/core/phantom';
import { scratch, seedPlanJson } from '../support/cli';
import { python } from '../support/python';
import { filesOf } from '../support/studies';
import { complaintsAbout } from '../support/validators';

const stills = scannerStills({ volumeCc: 10 }).slice(1, 4);

test.each([
  ['uncompressed', ['dcmconv']],
  ['RLE', ['dcmcrle']],
  ['baseline JPEG', ['dcmcjpeg', '+eb', '+un']],
  ['lossless JPEG', ['dcmcjpeg', '+e1']],
])(
  'stills that dcmtk wrote as %s give a stack that dciodvfy and pydicom accept',
  (_, [program, ...flags]) => {
    const [plain, packed, out] = [scratch(filesOf('.', stills)), scratch(), scratch()];
    for (const name of ['0', '1', '2'])
      execFileSync(program, [...flags, join(plain, name), join(packed, name)]);
    seedPlanJson('stack', packed, '--step', '5', '--first', 'apex', '--out', out);
    expect(complaintsAbout(readFileSync(join(out, 'stack-001.dcm')), 'USImage')).toEqual([]);
    expect(python('stack_geometry', out)).toEqual(
      stills.map((still, i) => ({
        position: [-49.875, -84.75, 5 * i - 10],
        orientation: [1, 0, 0, 0, 1, 0],
        spacing: [0.25, 0.25],
        source: still.SOPInstanceUID,
        meanGrey: expect.closeTo(mean(still.PixelData.value), 0),
      }))
    );
  }
);

test('a structure set with a transferred ROI passes dciodvfy and dcmtk', () => {
  const folder = scratch({
    us: encodeDicom(phantomObjects().structureSet),
    mri: encodeDicom(mriPhantom().structureSet),
  });
  const out = scratch();
  seedPlanJson('transfer', folder, '--roi', 'DIL', '--from', 'mri', '--to', 'us', '--out', out);
  expect(complaintsAbout(readFileSync(join(out, 'rtstruct.dcm')), 'RTStructureSet')).toEqual([]);
});
