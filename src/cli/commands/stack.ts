import { groups, range } from 'd3-array';
import { countOf, InputError } from '@core/base';
import { parseLeniently, textOf, type Dataset } from '@core/dicom';
import {
  decodeGrey,
  encodeStack,
  findRepeats,
  hasPositions,
  layOutStack,
  mayBeUltrasound,
  nameStackFiles,
  type Stepping,
} from '@core/stack';
import { decodePixels } from '../../files/decoders';
import { writeFiles } from '../../files/write';
import { checkOnePatient, readInput } from '../input';
import { say, sayJson, tell, warn } from '../print';

export interface StackFlags {
  step: number;
  first: Stepping['first'];
  out: string;
  leaveOut?: string[];
  series?: string;
  patient?: string;
  json?: boolean;
}

/** Such as "1,4-6". */
function parseNumbers(list: string): number[] {
  return list.split(',').flatMap(item => {
    const [, from, to = from] = /^\s*(\d{1,4})\s*(?:[-–]\s*(\d{1,4})\s*)?$/.exec(item) ?? [];
    if (!from || Number(to) < Number(from))
      throw new InputError(
        `--leave-out takes the numbers of images, such as 1,4-6, and not "${list}".`
      );
    return range(Number(from), Number(to) + 1);
  });
}

function pickSeries(images: Dataset[], choice?: string): Dataset[] {
  const all = groups(images, image => textOf(image, 'SeriesInstanceUID')).map(
    ([, series]) => series
  );
  const namesOf = ([image]: Dataset[]): string[] =>
    ['SeriesInstanceUID', 'SeriesNumber', 'SeriesDescription'].map(keyword =>
      textOf(image, keyword)
    );
  if (!all.length)
    throw new InputError(
      "There is no ultrasound in the input. Name the scanner's DICOM files, or their folder."
    );
  const unplaced = all.filter(series => !hasPositions(series));
  if (!unplaced.length)
    throw new InputError(
      'These images have positions already, so they need no stack. Open them as they are.'
    );
  const matches = unplaced.filter(
    series => choice === undefined || namesOf(series).includes(choice)
  );
  if (matches.length === 1) return matches[0];
  const list = unplaced.map(series => {
    const [uid, number, description] = namesOf(series);
    return `  ${uid} (number ${number || 'none'}, "${description}", ${countOf(series.length, 'file')})`;
  });
  throw new InputError([
    `${choice === undefined ? `The input holds ${unplaced.length} series of ultrasound with no positions` : `"${choice}" names no single series`}. Choose one with --series UID:`,
    ...list,
  ]);
}

export async function stack(paths: string[], flags: StackFlags): Promise<void> {
  const { step: stepMm, first, out } = flags;
  const leftOut = [...new Set(flags.leaveOut?.flatMap(parseNumbers))];
  const sources = new Map<Dataset, { path: string; syntax: string }>();
  const input = readInput(paths, flags.patient, (path, dataset, bytes) => {
    if (mayBeUltrasound(dataset))
      sources.set(dataset, { path, syntax: parseLeniently(bytes).transferSyntaxUid });
  });
  checkOnePatient(input);
  // A lost image would move every later one by a step.
  if (input.problems.length)
    throw new InputError([
      ...input.problems,
      'No stack was made, since a step may be missing. Export the images again, or name only the files to use.',
    ]);
  const layout = layOutStack(pickSeries([...sources.keys()], flags.series), {
    stepMm,
    first,
    leftOut,
  });
  const greys: Uint8Array[] = [];
  for (const { image } of layout.slices)
    greys.push(await decodeGrey(image, sources.get(image.dataset)?.syntax ?? '', decodePixels));
  const objects = encodeStack(layout, greys);
  const files = nameStackFiles(objects);
  const names = Object.keys(files);
  writeFiles(out, files, {
    inputs: [...sources.values()].map(({ path }) => path),
  });

  const warnings = [...layout.warnings, ...findRepeats(layout, greys)];
  const { slices, geometry, lengthMm } = layout;
  const summary = {
    seriesInstanceUid: objects[0].seriesInstanceUid,
    ...layout.stepping,
    pixelSpacingMm: geometry.spacingMm,
    slices: slices.map(({ image, position }, i) => ({
      file: names[i],
      image: image.number,
      positionMm: position,
    })),
    warnings,
  };
  if (flags.json) sayJson(JSON.stringify(summary, null, 2));
  else
    say(
      `${slices.length} slices, ${stepMm} mm apart, spanning ${lengthMm} mm. Image ${slices[0].image.number} is at the ${first}. The step and the direction were typed: check them against the scan.`
    );
  warnings.forEach(warn);
  tell(`Wrote ${countOf(names.length, 'file')} to ${out}`);
}
