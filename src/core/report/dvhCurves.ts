import type { Structure } from '../anatomy';
import { round } from '../base';
import { percentAbove, type Dvh } from '../evaluate';
import { toCsv } from './csv';
import type { PlanResult } from './result';

/** A cumulative DVH: `volumePercent[i]` of the structure gets at least `doseGy[i]`. */
export interface DvhCurve {
  structure: string;
  volumeCc: number;
  doseGy: number[];
  volumePercent: number[];
}

const FINE_STEP_GY = 0.5;
/** Above this many prescriptions only the tissue beside the seeds is left, and steps are coarse. */
const FINE_PRESCRIPTIONS = 3;
const COARSE_STEP_GY = 10;

function sampleCurve(dvh: Dvh, prescriptionGy: number): Pick<DvhCurve, 'doseGy' | 'volumePercent'> {
  const fineUntilGy =
    COARSE_STEP_GY * Math.ceil((FINE_PRESCRIPTIONS * prescriptionGy) / COARSE_STEP_GY);
  const doseGy: number[] = [];
  const volumePercent: number[] = [];
  for (
    let gy = 0;
    volumePercent.at(-1) !== 0;
    gy += gy < fineUntilGy ? FINE_STEP_GY : COARSE_STEP_GY
  ) {
    doseGy.push(gy);
    volumePercent.push(round(percentAbove(dvh, gy), 4) || 0);
  }
  return { doseGy, volumePercent };
}

/** Only a whole, drawn ROI has its bare name, so that no margin, part or model passes for it. */
function nameStructure({ name, label, origin, roiNumber }: Structure, all: Structure[]): string {
  if (origin === 'modelled') return label;
  const isShared = all.some(other => other.name === name && other.roiNumber !== roiNumber);
  const roi = isShared ? `${name} (ROI ${roiNumber})` : name;
  return origin === 'drawn' ? roi : `${roi}: ${label}`;
}

export function listDvhCurves({ plan, anatomy, evaluation }: PlanResult): DvhCurve[] {
  return anatomy.structures.flatMap(structure => {
    const dvh = evaluation.dvhs.get(structure.id);
    if (!dvh) return [];
    return {
      structure: nameStructure(structure, anatomy.structures),
      volumeCc: dvh.cumulativeCc[0],
      ...sampleCurve(dvh, plan.settings.prescriptionGy),
    };
  });
}

export function dvhCsv(result: PlanResult): string {
  return toCsv(
    ['structure', 'dose_Gy', 'volume_percent'],
    listDvhCurves(result).flatMap(({ structure, doseGy, volumePercent }) =>
      doseGy.map((gy, i) => [structure, gy, volumePercent[i]])
    )
  );
}
