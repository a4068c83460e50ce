import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { max, min, range } from 'd3-array';
import { encodeDicom } from '../../src/core/dicom/encode';
import { ctPhantom } from '../../src/core/phantom/ct/ctPhantom';
import { COMPRESSION_NAMES, compressor } from '../support/archiveCt';
import { scratch } from '../support/cli';
import { gridOfSeeds } from '../support/ctStudies';
import { wholePelvis } from './findSeeds';

/** Slices further from the gland are not decoded, and would only flatter the ratio. */
const SLICES = 60;

/** `runOnce` gives the time, memory and JSON of one whole command. */
export async function benchCompressedCt(runs: number, runOnce) {
  const options = { volumeCc: 35 };
  const { structureSet, images } = ctPhantom(gridOfSeeds(options), options);
  const small = images();
  const measured = [];
  for (const name of ['plain', ...COMPRESSION_NAMES]) {
    const encode = name === 'plain' ? encodeDicom : await compressor(name);
    const folder = scratch({ structures: encodeDicom(structureSet) });
    for (const slice of wholePelvis(small, SLICES))
      writeFileSync(join(folder, slice.SOPInstanceUID), encode(slice));
    const results = range(runs).map(() => runOnce('find-seeds', folder, []));
    measured.push({
      name,
      seeds: results[0].seedCount,
      seconds: min(results, result => result.command),
      megabytes: max(results, result => result.megabytes),
    });
  }
  const [plain] = measured;
  const rows = measured.map(({ name, seeds, seconds, megabytes }) => [
    name,
    {
      seeds,
      'command (s)': +seconds.toFixed(2),
      'times the plain': +(seconds / plain.seconds).toFixed(2),
      'peak MB': Math.round(megabytes),
      'times its memory': +(megabytes / plain.megabytes).toFixed(2),
    },
  ]);
  console.log(`find-seeds, on ${SLICES} compressed slices of 512 × 512:`);
  console.table(Object.fromEntries(rows));
  console.log('Aims: at most 3 times the time, and twice the memory.');
}
