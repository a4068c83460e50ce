import { significant } from '../base';

/** Vx is the volume that gets at least dose x. Dx is the least dose in the hottest volume x. */
export interface DoseIndex {
  /** Such as V150, V200Gy, D90 or D2cc. */
  name: string;
  of: 'V' | 'D';
  at: number;
  /** For Vx, % is of the prescription. For Dx it is of the structure. */
  atUnit: '%' | 'Gy' | 'cc';
}

/** Beside a seed the dose has no greatest value, so the maximum is that of a small volume. */
const EXTREMES: Record<string, DoseIndex | undefined> = {
  dmax: { name: 'Dmax (D0.03cc)', of: 'D', at: 0.03, atUnit: 'cc' },
  dmin: { name: 'Dmin (D100)', of: 'D', at: 100, atUnit: '%' },
};

/** Null for text that names no index. */
export function parseDoseIndex(text: string): DoseIndex | null {
  const plain = text.trim().toLowerCase().normalize('NFKC');
  const extreme = /^d[ _]?(max|min)( \((d0\.03cc|d100)\))?$/.exec(plain);
  if (extreme) return EXTREMES[`d${extreme[1]}`] ?? null;
  // A comma before three digits may part thousands.
  const match = /^(v|d)[\s_]*(\d+\.?\d*|\.\d+|\d+,\d\d?|0,\d+)\s*(%|c?gy|cc|cm\^?3|ml)?$/.exec(
    plain
  );
  if (!match) return null;
  const of = match[1].toUpperCase() as DoseIndex['of'];
  const [value, unit = '%'] = [Number(match[2].replace(',', '.')), match.at(3)];
  const at = unit === 'cgy' ? significant(value / 100, 12) : value;
  const atUnit = unit === '%' ? '%' : unit.endsWith('gy') ? 'Gy' : 'cc';
  const isPossible =
    of === 'V' ? atUnit !== 'cc' : atUnit === 'cc' || (atUnit === '%' && at <= 100);
  return isPossible && at > 0
    ? { name: `${of}${at}${atUnit === '%' ? '' : atUnit}`, of, at, atUnit }
    : null;
}

export function doseIndex(name: string): DoseIndex {
  const index = parseDoseIndex(name);
  if (!index) throw new Error(`"${name}" is no dose-volume index`);
  return index;
}
