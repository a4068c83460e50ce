/** Vx is the volume that gets at least dose x. Dx is the least dose in the hottest volume x. */
export interface DoseIndex {
  /** Such as V150, V200Gy, D90 or D2cc. */
  name: string;
  of: 'V' | 'D';
  at: number;
  /** For Vx, % is of the prescription. For Dx it is of the structure. */
  atUnit: '%' | 'Gy' | 'cc';
}

/** Null for text that names no index. */
export function parseDoseIndex(text: string): DoseIndex | null {
  const match = /^(V|D)\s*(\d+\.?\d*|\.\d+)\s*(%|gy|cc)?$/i.exec(text.trim());
  if (!match) return null;
  const of = match[1].toUpperCase() as DoseIndex['of'];
  const at = Number(match[2]);
  const atUnit = ({ gy: 'Gy', cc: 'cc' } as const)[match[3]?.toLowerCase()] ?? '%';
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
