import { createRandom } from '../base';
import { SOP_CLASS, type Attributes } from '../dicom';
import { ultrasoundModules } from '../stack';
import { checkedOptions, type PhantomOptions } from './options';
import { phantomSlices, SLICE_STEP_MM, type PhantomSlice } from './shape';
import { studyFiles, studyObjects, type PhantomObjects } from './study';
import { IMAGE, renderUltrasound } from './ultrasound';

function imageModules(slice: PhantomSlice, pixels: Uint8Array): Attributes {
  const { columns, rows, pixelMm } = IMAGE;
  const region = [0, 0, columns - 1, rows - 1];
  return {
    ...ultrasoundModules({ columns, rows, spacingMm: [pixelMm, pixelMm], region }, pixels),
    SeriesNumber: 1,
    SeriesDescription: 'Stepped TRUS (synthetic)',
    ImageType: ['DERIVED', 'PRIMARY'],
    ImagePositionPatient: [...IMAGE.first, slice.z],
    SliceThickness: SLICE_STEP_MM,
  };
}

/** The same options give the same study, UIDs included. */
export function phantomObjects(options: PhantomOptions = {}): PhantomObjects {
  const { volumeCc, randomSeed } = checkedOptions(options);
  const slices = phantomSlices(volumeCc, createRandom(randomSeed));
  return studyObjects({
    volumeCc,
    randomSeed,
    identity: [volumeCc, randomSeed],
    date: '20260101',
    description: 'Synthetic prostate volume study',
    imageClass: SOP_CLASS.ultrasoundImage,
    slices,
    render: () =>
      slices.map((slice, i) =>
        imageModules(slice, renderUltrasound(slice, createRandom(randomSeed + i)))
      ),
  });
}

/** A synthetic ultrasound study with its RTSTRUCT, as DICOM files by name. */
export function createPhantom(options: PhantomOptions = {}): Record<string, Uint8Array> {
  return studyFiles(phantomObjects(options), 'us');
}
