import { round } from '../base';
import { glandSize, indexLabel, indexValue, INDICES, type Metrics } from '../evaluate';
import type { PresetName } from '../settings';
import { toCsv } from './csv';

export interface CaseFigures {
  seedCount: number;
  needleCount: number;
  optimizeSeconds: number;
  displacedV100Percent: number | null;
  metrics: Metrics;
  warnings: string[];
}

/** One case planned with one preset. */
export type CaseOutcome = { name: string; preset: PresetName } & (
  { figures: CaseFigures; error: null } | { figures: null; error: string }
);

export interface Column {
  id: string;
  label: string;
  decimals: number;
  value(figures: CaseFigures): number | null;
}

export const COLUMNS: Column[] = [
  ...INDICES.filter(({ part }) => part !== 'grownTarget').map((index): Column => ({
    id: `${index.part}_${index.key}`,
    label: `${indexLabel(index)} ${index.unit && `(${index.unit})`}`.trim(),
    decimals: index.decimals,
    value: figures => indexValue(figures.metrics, index),
  })),
  {
    id: 'displaced_v100Percent',
    label: 'Displaced V100 (%)',
    decimals: 1,
    value: figures => figures.displacedV100Percent,
  },
  { id: 'seedCount', label: 'Seeds', decimals: 1, value: figures => figures.seedCount },
  { id: 'needleCount', label: 'Needles', decimals: 1, value: figures => figures.needleCount },
  {
    id: 'optimizeSeconds',
    label: 'Time (s)',
    decimals: 2,
    value: figures => figures.optimizeSeconds,
  },
];

export function casesCsv(outcomes: CaseOutcome[]): string {
  const rows = outcomes.map(({ name, preset, figures, error }) => {
    const numbers = [
      figures?.metrics.target.volumeCc ?? null,
      ...COLUMNS.map(column => figures && column.value(figures)),
    ];
    return [
      name,
      preset,
      figures && glandSize(figures.metrics.target.volumeCc),
      ...numbers.map(value => (value === null ? null : round(value, 4))),
      figures?.warnings.join(' ') ?? null,
      error,
    ];
  });
  return toCsv(
    [
      'case',
      'preset',
      'size',
      'target_volumeCc',
      ...COLUMNS.map(column => column.id),
      'warnings',
      'error',
    ],
    rows
  );
}
