import { ROLE_LABELS, ROLES } from '../anatomy';
import { round } from '../base';
import { REPORTED, type IndexResult, glandSize, type Metrics, type Verdict } from '../evaluate';
import { toCsv } from './csv';

type CaseIndex = Pick<IndexResult, 'id' | 'label' | 'unit' | 'decimals' | 'value'>;

export interface CaseFigures {
  seedCount: number;
  /** Each of these three is null for a seed list that does not tell it. */
  needleCount: number | null;
  optimizeSeconds: number | null;
  displacedV100Percent: number | null;
  metrics: Metrics;
  indices: CaseIndex[];
  verdict: Verdict;
  warnings: string[];
}

/** One case in one arm. `preset` names the arm, which is a preset or a folder of seed lists. */
export type CaseOutcome = { name: string; preset: string } & (
  { figures: CaseFigures; error: null } | { figures: null; error: string }
);

export interface Column {
  id: string;
  label: string;
  decimals: number;
  value(figures: CaseFigures): number | null;
}

const PLAN_COLUMNS: Column[] = [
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

/** The usual organs' indices always, and any other that some case has. */
export function columnsOf(outcomes: CaseOutcome[]): Column[] {
  const usual = ROLES.flatMap(role =>
    REPORTED[role].map(index => ({
      ...index,
      id: `${role}_${index.key}`,
      label: `${ROLE_LABELS[role]} ${index.name}`,
    }))
  );
  const found = outcomes.flatMap(({ figures }) => figures?.indices ?? []);
  // A column that holds any modelled organ says so, whichever case comes last.
  const labelOf = (id: string, label: string): string => {
    const labels = found.filter(index => index.id === id).map(index => index.label);
    const modelled = labels.find(other => other.startsWith('Modelled'));
    return modelled && new Set(labels).size > 1 ? `Drawn or ${modelled.replace('M', 'm')}` : label;
  };
  const indices = [...usual, ...found];
  const columns = [...new Map(indices.map(index => [index.id, index])).values()].map(
    ({ id, label, unit, decimals }): Column => ({
      id,
      label: labelOf(id, label) + (unit ? ` (${unit})` : ''),
      decimals,
      value: figures => figures.indices.find(index => index.id === id)?.value ?? null,
    })
  );
  return [...columns, ...PLAN_COLUMNS];
}

export function casesCsv(outcomes: CaseOutcome[]): string {
  const columns = columnsOf(outcomes);
  const rows = outcomes.map(({ name, preset, figures, error }) => {
    const numbers = [
      figures?.metrics.target.volumeCc ?? null,
      ...columns.map(column => figures && column.value(figures)),
    ];
    return [
      name,
      preset,
      figures && glandSize(figures.metrics.target.volumeCc),
      ...numbers.map(value => (value === null ? null : round(value, 4))),
      figures?.warnings.join(' ') ?? null,
      error,
      figures?.verdict.summary ?? null,
    ];
  });
  return toCsv(
    [
      'case',
      'preset',
      'size',
      'target_volumeCc',
      ...columns.map(column => column.id),
      'warnings',
      'error',
      'verdict',
    ],
    rows
  );
}
