import type { Attributes } from '../dicom';
import type { PhantomOptions } from './options';
import { phantomObjects } from './phantom';
import { SLICE_STEP_MM } from './shape';
import { uidsFrom } from './study';

export const STILLS_STEP_MM = 2 * SLICE_STEP_MM;

/** Every second slice of the phantom from its base, as a scanner exports stills: in RGB, with no place in the patient. */
export function scannerStills(options: PhantomOptions = {}): Attributes[] {
  const images = phantomObjects(options).images().reverse();
  const uid = uidsFrom(['stills', images[0].SeriesInstanceUID]);
  const seriesUid = uid();
  return images
    .filter((_, i) => i % 2 === 0)
    .map((image, i) => {
      const { value: grey } = image.PixelData as { value: Uint8Array };
      return {
        ...image,
        SOPInstanceUID: uid(),
        SeriesInstanceUID: seriesUid,
        SeriesDescription: 'Scanner stills (synthetic)',
        InstanceNumber: i + 1,
        PatientOrientation: null,
        FrameOfReferenceUID: undefined,
        PositionReferenceIndicator: undefined,
        ImagePositionPatient: undefined,
        ImageOrientationPatient: undefined,
        PixelSpacing: undefined,
        SliceThickness: undefined,
        WindowCenter: undefined,
        WindowWidth: undefined,
        SamplesPerPixel: 3,
        PhotometricInterpretation: 'RGB',
        PlanarConfiguration: 0,
        PixelData: {
          vr: 'OB',
          value: new Uint8Array(3 * grey.length).map((_, k) => grey[Math.floor(k / 3)]),
        },
      };
    });
}
