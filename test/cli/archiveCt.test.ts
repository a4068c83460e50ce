import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { encodeDicom } from '../../src/core/dicom/encode';
import { ctPhantom } from '../../src/core/phantom/ct/ctPhantom';
import { COMPRESSION_NAMES, compressor, enhancedCt } from '../support/archiveCt';
import { withDarkBand } from '../support/ctArtefacts';
import { scratch, seedPlan, seedPlanJson } from '../support/cli';
import { gridOfSeeds } from '../support/ctStudies';

const options = { volumeCc: 18, scanner: { pixelMm: 1, sliceMm: 3 } };
const phantom = ctPhantom(gridOfSeeds(options).slice(0, 14), options);
const images = phantom.images();

function command(files: Uint8Array[]) {
  const members = { ...files, structures: encodeDicom(phantom.structureSet) };
  const folder = scratch({ 'ct.zip': zipSync(members, { level: 0 }) });
  return ['find-seeds', join(folder, 'ct.zip'), '--out', join(folder, 'out')];
}

let plain;
beforeAll(() => {
  plain = seedPlanJson(...command(images.map(image => encodeDicom(image)))).seeds;
  expect(plain.length).toBeGreaterThanOrEqual(14);
});

test('a CT whose slices take turns in each compression gives the seeds of the plain one', async () => {
  const compressors = await Promise.all(COMPRESSION_NAMES.map(compressor));
  const files = images.map((image, k) => compressors[k % compressors.length](image));
  expect(seedPlanJson(...command(files)).seeds).toEqual(plain);
});

test('so does an Enhanced CT that is compressed', async () => {
  const compress = await compressor('JPEG-LS');
  expect(seedPlanJson(...command([compress(enhancedCt(images))])).seeds).toEqual(plain);
});

test('a CT with hip prostheses gives seeds to review, and no dose', () => {
  const args = command(withDarkBand(images).map(image => encodeDicom(image)));
  expect(seedPlan(...args, '--json')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/hip prostheses.*No dose is given until the seeds are reviewed/),
  });
  expect(readdirSync(args.at(-1))).toEqual(['seeds.csv']);
});
