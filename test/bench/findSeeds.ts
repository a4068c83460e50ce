import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { max, min, range } from 'd3-array';
import { encodeDicom } from '../../src/core/dicom/encode';
import { ctPhantom } from '../../src/core/phantom/ct/ctPhantom';
import { scratch } from '../support/cli';
import { gridOfSeeds } from '../support/ctStudies';

const PELVIS = { slices: 300, pixels: 512 };

/** The same scan, in the middle of 300 slices of 512 × 512 that repeat it to every side. */
export function* wholePelvis(images, slices = PELVIS.slices) {
  const { Rows: side, PixelSpacing, SliceThickness, ImagePositionPatient } = images[0];
  const [border, before] = [(PELVIS.pixels - side) / 2, (slices - images.length) >> 1];
  const wrap = (index: number, count: number) => ((index % count) + count) % count;
  for (const k of range(slices)) {
    const image = images[wrap(k - before, images.length)];
    const small = new Int16Array(image.PixelData.value.buffer);
    const pixels = new Int16Array(PELVIS.pixels ** 2).map(
      (_, i) =>
        small[
          wrap(Math.floor(i / PELVIS.pixels) - border, side) * side +
            wrap((i % PELVIS.pixels) - border, side)
        ]
    );
    const [x, y, z] = ImagePositionPatient;
    yield {
      ...image,
      SOPInstanceUID: `${image.SOPInstanceUID}.${k}`,
      Rows: PELVIS.pixels,
      Columns: PELVIS.pixels,
      ImagePositionPatient: [
        x - border * PixelSpacing[0],
        y - border * PixelSpacing[0],
        z + (k - before) * SliceThickness,
      ],
      PixelData: { vr: 'OW', value: new Uint8Array(pixels.buffer) },
    };
  }
}

/** `runOnce` gives the time, memory and JSON of one whole command. */
export function benchFindSeeds(baseline: number, runs: number, runOnce) {
  const options = { volumeCc: 35 };
  const { structureSet, images, seeds } = ctPhantom(gridOfSeeds(options), options);
  const small = images();
  const cases = { [`${small.length} slices`]: small, 'a pelvis of 300 slices': wholePelvis(small) };
  const rows = Object.entries(cases).map(([name, slices]) => {
    const folder = scratch({ structures: encodeDicom(structureSet) });
    // One at a time, since a child's peak memory starts from its parent's.
    for (const slice of slices)
      writeFileSync(join(folder, slice.SOPInstanceUID), encodeDicom(slice));
    const results = range(runs).map(() => runOnce('find-seeds', folder, []));
    const seconds = min(results, result => result.command);
    return [
      name,
      {
        seeds: `${results[0].seedCount} of ${seeds.length}`,
        'command (s)': +seconds.toFixed(2),
        'share of baseline': +(seconds / baseline).toFixed(3),
        'peak MB': Math.round(max(results, result => result.megabytes)),
      },
    ];
  });
  console.log('find-seeds, on a synthetic CT of 0.5 mm pixels and 2 mm slices:');
  console.table(Object.fromEntries(rows));
  console.log('Aims: a share of 0.1 at most, under 1000 MB.');
}
