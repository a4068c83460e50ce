import { join } from 'node:path';
import { zipSync } from 'fflate';
import { scratch, seedPlan, seedPlanJson } from '../support/cli';
import { rawDicom } from '../support/rawDicom';
import { phantomStructures } from '../support/structures';
import { vendorPlans } from '../support/vendorPlans';

const structures = phantomStructures();
const [rs, rp] = [structures, vendorPlans(structures).variSeed].map(item => rawDicom(item));
const directoryOf = (...files: string[][]) =>
  rawDicom(
    {
      DirectoryRecordSequence: [
        { DirectoryRecordType: 'PATIENT' },
        ...files.map(ReferencedFileID => ({ ReferencedFileID })),
      ],
    },
    'explicit'
  );
const zip = zipSync({ export: { rs, 'rp.dcm': rp, 'read me.txt': Buffer.from('Hello') } });

test('a zip file and a DICOMDIR give what their files give', () => {
  const folder = scratch({
    'study.ZIP': zip,
    DICOMDIR: directoryOf(['RT', 'RS1'], ['RT', 'RP1']),
    'rt/rs1': rs,
    'rt/rp1': rp,
    'unlisted.dcm': rawDicom(phantomStructures(50, 2)),
  });
  const [loose, ...others] = ['rt', 'study.ZIP', 'DICOMDIR'].map(name =>
    seedPlanJson('evaluate', join(folder, name))
  );
  expect(loose.metrics.target.volumeCc).toBeCloseTo(30, 1);
  expect(others).toEqual([loose, loose]);
});

test('a zip file of a size out of all proportion is not unpacked', () => {
  const huge = Buffer.from(zipSync({ rs }, { level: 0 }));
  huge.writeUInt32LE(2 ** 31, huge.lastIndexOf('PK\x01\x02') + 24);
  expect(seedPlan('inspect', join(scratch({ huge }), 'huge')).stderr).toMatch(
    /more than the limit/
  );
});

const flipped = Buffer.from(zipSync({ rs, rp }, { level: 0 }));
flipped[flipped.indexOf('PK\x01\x02') - 20] ^= 1;

test.each([
  ['a zip file with one flipped bit', flipped, /rp does not match its checksum/],
  ['a cut zip file', zip.subarray(0, 500), /zip file is damaged.*Unpack it/],
  ['a DICOMDIR without its files', directoryOf(['RT', 'RS1']), /lists 1 file, but only 0/],
  ['a DICOMDIR that leads out of its folder', directoryOf(['..', 'RS1']), /outside its folder/],
])('%s is explained', (_name, file, message) => {
  expect(seedPlan('inspect', join(scratch({ file }), 'file'))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});
