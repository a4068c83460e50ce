import { encodeDicom, parseDicom, studyOf } from '../dicom';
import { looseSeed, seedsOf } from '../implant';
import { optimize } from '../optimize';
import { ctPhantom, phantomObjects, studyFiles, type CtPhantomOptions } from '../phantom';
import { seedsCsv } from '../report';
import { encodeRtPlan, readStructureSet } from '../rt';
import { anatomyOf, resolveSettings } from '../settings';

/** Thirty days before the CT. */
const IMPLANT_DATE = '2026-01-15';

export interface ImplantedPhantom {
  /** The RT Plan that was implanted, which belongs to the ultrasound study. */
  prePlan: Uint8Array;
  /** The CT, its RTSTRUCT and where the seeds truly are, as files by name. */
  ct: Record<string, Uint8Array | string>;
}

/** Plans the phantom, implants that plan with errors, and scans it. */
export function implantPhantom(options: CtPhantomOptions = {}): ImplantedPhantom {
  const structures = parseDicom(encodeDicom(phantomObjects(options).structureSet));
  const settings = resolveSettings({ order: { implantDate: IMPLANT_DATE } });
  const anatomy = anatomyOf(readStructureSet(structures), settings);
  const plan = optimize(anatomy, settings);
  const scan = ctPhantom(seedsOf(plan), options);
  const seeds = scan.seeds.map(seed => looseSeed(seed.positionMm, seed.axis, seed.strengthU));
  return {
    prePlan: encodeRtPlan(plan, anatomy, { study: studyOf(structures) }).bytes,
    ct: {
      'true-seeds.csv': seedsCsv({ kind: 'found', settings, seeds, structures: null }),
      ...studyFiles(scan, 'ct'),
    },
  };
}
