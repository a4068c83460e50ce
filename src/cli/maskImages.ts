import { groups } from 'd3-array';
import { countOf, InputError } from '@core/base';
import {
  framesOf,
  numberOf,
  numbersOf,
  studyOf,
  textOf,
  type Dataset,
  type Study,
} from '@core/dicom';
import { addScaled, boxAround, cross, type Vec3 } from '@core/geometry';
import type { ContouredImage, MaskImages } from '@core/rt';
import { checkOnePatient, readInput } from './input';

interface PlacedImage {
  image: ContouredImage;
  corners: Vec3[];
  study: Study;
  description: string;
}

function placeImages(dataset: Dataset): PlacedImage[] {
  const frames = framesOf(dataset);
  return frames.flatMap((frame, index) => {
    const cosines = numbersOf(frame, 'ImageOrientationPatient');
    const position = numbersOf(frame, 'ImagePositionPatient') as Vec3;
    const [rowMm, columnMm] = numbersOf(frame, 'PixelSpacing');
    const frameOfReferenceUid = textOf(frame, 'FrameOfReferenceUID');
    const isPlaced =
      cosines.length === 6 && position.length === 3 && columnMm && frameOfReferenceUid;
    if (!isPlaced || /LOCALIZER/.test(textOf(frame, 'ImageType'))) return [];
    const [x, y] = [cosines.slice(0, 3), cosines.slice(3)] as Vec3[];
    const [width, height] = ['Columns', 'Rows'].map(side => numberOf(frame, side) ?? 0);
    return {
      image: {
        sopClassUid: textOf(frame, 'SOPClassUID'),
        sopInstanceUid: textOf(frame, 'SOPInstanceUID'),
        seriesInstanceUid: textOf(frame, 'SeriesInstanceUID'),
        frameOfReferenceUid,
        frame: frames.length > 1 ? index + 1 : undefined,
        plane: { position, normal: cross(x, y) },
      },
      corners: [0, width].flatMap(i =>
        [0, height].map(j => addScaled(addScaled(position, x, i * columnMm), y, j * rowMm))
      ),
      study: studyOf(frame),
      description: textOf(frame, 'SeriesDescription'),
    };
  });
}

/** The one series of images under `path`, or that which `choice` names by UID or description. */
export function readMaskImages(path: string, patientId?: string, choice?: string): MaskImages {
  const found: PlacedImage[] = [];
  const input = readInput([path], patientId, (_, dataset) => found.push(...placeImages(dataset)));
  checkOnePatient(input);
  const all = groups(found, ({ image }) => image.seriesInstanceUid);
  if (!all.length)
    throw new InputError([
      ...input.problems,
      `${path} holds no DICOM images that have a place in the patient. Give the images that the masks were drawn on.`,
    ]);
  const matches = all.filter(([uid, [{ description }]]) =>
    [undefined, uid, description].includes(choice)
  );
  if (matches.length !== 1) {
    const list = all.map(
      ([uid, series]) => `  ${uid} ("${series[0].description}", ${countOf(series.length, 'image')})`
    );
    throw new InputError([
      'Choose the series that the masks were drawn on with --series UID:',
      ...list,
    ]);
  }
  const [[, series]] = matches;
  return {
    study: series[0].study,
    images: series.map(({ image }) => image),
    box: boxAround(series.flatMap(({ corners }) => corners)),
  };
}
