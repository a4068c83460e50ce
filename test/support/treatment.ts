import { encodeDicom } from '../../src/core/dicom/encode';
import { centreOf } from '../../src/core/geometry';
import { HeadlessViewer, outside } from './headless';
import { anatomyOf, mapPoints, phantomStructures } from './structures';

/** Enough search for a plan with some needles, in a few milliseconds. */
export const HASTY = {
  search: { moves: 1500, dosePoints: 300, generations: 1 },
  displacement: { trials: 20 },
};

const drawn = phantomStructures(12);
const centre = centreOf(anatomyOf(drawn).target.solid.box);
export const CONTOURS = encodeDicom(drawn);
/** The same patient a day later, drawn a fifth larger. */
export const NEWER_CONTOURS = encodeDicom({
  ...mapPoints(drawn, point => point.map((mm, axis) => mm + 0.2 * (mm - centre[axis]))),
  SOPInstanceUID: '2.25.1702',
  SeriesInstanceUID: '2.25.1703',
  StructureSetLabel: 'Redrawn',
  SeriesDate: '20990101',
});

export const openViewer = (files = [CONTOURS]) => new HeadlessViewer(files, HASTY).load();

/** Runs a command that must succeed. */
export async function must(viewer: HeadlessViewer, name: string, options = {}) {
  const error = await viewer.run(name, options);
  if (error) throw new Error(`${name}: ${error}`);
}

export async function review(viewer: HeadlessViewer, status: string, reviewer: string) {
  const error = await viewer.run('askReview', { status, reviewer });
  return error ?? viewer.run('answerReview', { confirmed: true });
}

/** Makes the CT show these seeds, each a little off its place. */
export function implantSeeds(seeds: { positionMm: number[] }[]) {
  outside.seedsOnCt = seeds.map(({ positionMm }, i) =>
    positionMm.map((mm, axis) => Number((mm + Math.sin(7 * i + axis)).toFixed(2)))
  );
}
