import { least } from 'd3-array';
import { createRandom, InputError, round } from '../../base';
import { SOP_CLASS, type Attributes } from '../../dicom';
import type { Seed } from '../../dose';
import { boxAround, centreOf, subtract, type Vec2, type Vec3 } from '../../geometry';
import { checkedOptions, type PhantomOptions } from '../options';
import { phantomSlices, SLICE_STEP_MM, type PhantomSlice } from '../shape';
import { studyObjects, type PhantomObjects } from '../study';
import { displaceSeeds } from './displace';
import { renderCt, scanOf } from './renderCt';
import { pixelPlace, USUAL_SCANNER, type Scan, type Scanner } from './scanner';

export interface CtPhantomOptions extends PhantomOptions {
  scanner?: Partial<Scanner>;
}

export interface CtPhantom extends PhantomObjects {
  /** Where the seeds truly are. */
  seeds: Seed[];
}

/** The gland is still a little swollen, by this factor in each direction. */
const SWELLING = 1.02;
const SCANNER_RANGES_MM = { pixelMm: [0.25, 1.5], sliceMm: [0.5, 5] } as const;

function checkScanner(scanner: Scanner): void {
  for (const [key, [low, high]] of Object.entries(SCANNER_RANGES_MM)) {
    const size = scanner[key as keyof typeof SCANNER_RANGES_MM];
    if (!(size >= low && size <= high))
      throw new InputError(
        `The CT's ${key.replace('Mm', 's')} must be from ${low} to ${high} mm, not ${size}.`
      );
  }
}

function imageModules(scan: Scan, z: number, hu: Int16Array): Attributes {
  const corner = round(pixelPlace(scan, 0), 6);
  return {
    Modality: 'CT',
    SeriesNumber: 1,
    SeriesDescription: 'Post-implant CT (synthetic)',
    ImageType: ['DERIVED', 'PRIMARY', 'AXIAL'],
    BodyPartExamined: 'PROSTATE',
    PatientPosition: 'HFS',
    KVP: 120,
    AcquisitionNumber: 1,
    ImagePositionPatient: [corner, corner, z],
    ImageOrientationPatient: [1, 0, 0, 0, 1, 0],
    PixelSpacing: [scan.pixelMm, scan.pixelMm],
    SliceThickness: scan.sliceMm,
    SamplesPerPixel: 1,
    PhotometricInterpretation: 'MONOCHROME2',
    Rows: scan.pixels,
    Columns: scan.pixels,
    BitsAllocated: 16,
    BitsStored: 16,
    HighBit: 15,
    PixelRepresentation: 1,
    RescaleIntercept: 0,
    RescaleSlope: 1,
    WindowCenter: 150,
    WindowWidth: 700,
    PixelData: { vr: 'OW', value: new Uint8Array(hu.buffer) },
  };
}

/** The phantom's CT after an implant of `planned`, which lie in its ultrasound study. */
export function ctPhantom(planned: readonly Seed[], options: CtPhantomOptions = {}): CtPhantom {
  const { volumeCc, randomSeed } = checkedOptions(options);
  const scanner = { ...USUAL_SCANNER, ...options.scanner };
  checkScanner(scanner);
  const before = phantomSlices(volumeCc, createRandom(randomSeed));
  const box = boxAround(
    before.flatMap(({ prostate, z }) => prostate?.map((point): Vec3 => [...point, z]) ?? [])
  );
  const centre = centreOf(box);
  const swollen = (point: Vec3): Vec3 => subtract(point, centre).map(v => SWELLING * v) as Vec3;
  const gland = swollen(box.max);
  const scan = scanOf(scanner, gland);
  const slices = scan.planesZ.map((z): PhantomSlice => {
    const away = (slice: PhantomSlice): number => Math.abs(slice.z - centre[2] - z / SWELLING);
    const nearest = least(before, away) as PhantomSlice;
    const outline = (points: Vec2[] | null): Vec2[] | null =>
      points && away(nearest) <= SLICE_STEP_MM / 2 + 1e-6
        ? points.map(point => swollen([...point, 0]).slice(0, 2) as Vec2)
        : null;
    return {
      z,
      prostate: outline(nearest.prostate),
      urethra: outline(nearest.urethra),
      rectum: outline(nearest.rectum),
    };
  });
  const seeds = displaceSeeds(
    planned.map(seed => ({ ...seed, positionMm: swollen(seed.positionMm) })),
    createRandom(randomSeed)
  );
  const objects = studyObjects({
    volumeCc,
    randomSeed,
    identity: [volumeCc, randomSeed, scanner, seeds],
    date: '20260214',
    description: 'Synthetic post-implant CT',
    imageClass: SOP_CLASS.ctImage,
    slices,
    render: () =>
      renderCt(scan, gland, seeds, createRandom(randomSeed + 1)).map((hu, k) =>
        imageModules(scan, scan.planesZ[k], hu)
      ),
  });
  return { ...objects, seeds };
}
