import type { StructureRole } from '../anatomy';
import { fixed } from '../base';
import { doseIndex, type DoseIndex } from '../dose';
import { doseToHottest, doseToHottestPercent, percentAbove, volumeCcAbove, type Dvh } from './dvh';

/** One figure of a structure's DVH. */
export interface Index {
  name: string;
  /** What it is called in plan.json, such as d01ccGy. */
  key: string;
  unit: '%' | 'Gy' | 'cc' | '';
  decimals: number;
  /** Null where it does not exist, as D2cc does not in a smaller structure. */
  measure(dvh: Dvh, prescriptionGy: number): number | null;
}

export function indexOf(
  { name, of, at, atUnit }: DoseIndex,
  inCc = false,
  percentDecimals = 1
): Index {
  const unit = of === 'D' ? 'Gy' : inCc ? 'cc' : '%';
  return {
    name,
    key: name.toLowerCase().replace('.', '') + { Gy: 'Gy', cc: 'Cc', '%': 'Percent' }[unit],
    unit,
    decimals: { Gy: 1, cc: 2, '%': percentDecimals }[unit],
    measure(dvh, prescriptionGy) {
      if (of === 'V')
        return (inCc ? volumeCcAbove : percentAbove)(
          dvh,
          atUnit === 'Gy' ? at : (prescriptionGy * at) / 100
        );
      if (atUnit === '%') return doseToHottestPercent(dvh, at);
      return at <= dvh.cumulativeCc[0] ? doseToHottest(dvh, at) : null;
    },
  };
}

const DNR: Index = {
  name: 'DNR',
  key: 'dnr',
  unit: '',
  decimals: 2,
  measure(dvh, prescriptionGy) {
    const covered = percentAbove(dvh, prescriptionGy);
    return covered > 0 ? percentAbove(dvh, 1.5 * prescriptionGy) / covered : null;
  },
};

const OF_TARGET = [...['V100', 'D90', 'V150', 'V200'].map(name => indexOf(doseIndex(name))), DNR];

/** What is reported of a structure, with a goal or without. */
export const REPORTED: Record<StructureRole, Index[]> = {
  target: OF_TARGET,
  ptv: OF_TARGET,
  gland: OF_TARGET,
  boost: OF_TARGET,
  spare: [],
  'no-needles': [],
  urethra: ['D10', 'D30', 'V140', 'V150', 'V160', 'V200'].map(name =>
    indexOf(doseIndex(name), false, 2)
  ),
  rectum: ['V100', 'D2cc', 'D0.1cc'].map(name => indexOf(doseIndex(name), true)),
};

export function formatIndex({ decimals, unit }: Index, value: number | null): string {
  return value === null ? '–' : `${fixed(value, decimals)} ${unit}`.trim();
}

/** A dose as a share of the prescription; empty for any other figure. */
export function formatShare({ unit }: Index, value: number | null, prescriptionGy: number): string {
  return unit === 'Gy' && value !== null ? `${fixed((100 * value) / prescriptionGy, 0)} %` : '';
}
