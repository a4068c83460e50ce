import { extent } from 'd3-array';
import { countOf, fixed, quoteAll } from '../base';
import { GLAND_SIZES, glandSize, pairedTTest, summarize, type Verdict } from '../evaluate';
import type { Vec2 } from '../geometry';
import type { Settings } from '../settings';
import { chart, type Series } from './chart';
import { columnsOf, type CaseFigures, type CaseOutcome, type Column } from './cohortCases';
import { markup, table, type Content, type Markup } from './markup';
import { page } from './page';
import { ON_PAPER } from './palette';

/** For each arm, the figures of each case by its name. */
type Study = [string, Map<string, CaseFigures>][];

const PLOTTED = [
  'target_v100Percent',
  'target_d90Gy',
  'target_v150Percent',
  'target_v200Percent',
  'urethra_d10Gy',
  'displaced_v100Percent',
  'seedCount',
  'needleCount',
];

const PUBLISHED = [
  [
    'SGA',
    '98 ± 2',
    '65 ± 4',
    '30 ± 4',
    '177 ± 8',
    '0.66',
    '2 / 0.3 / 0.06',
    '0.05',
    '63 ± 11',
    '21 ± 3',
  ],
  [
    'IPSA',
    '99.5 ± 0.5',
    '71 ± 6',
    '41 ± 7',
    '186 ± 7',
    '0.72',
    '7 / 3 / 1',
    '0.2',
    '75 ± 12',
    '24 ± 3',
  ],
];

function summaryTable(study: Study, columns: Column[]): Markup {
  const cell = (column: Column, cases: Map<string, CaseFigures>): Markup => {
    const { mean, sd, max, min } = summarize([...cases.values()].map(column.value));
    const show = (value: number | null): string => fixed(value, column.decimals);
    return markup`${show(mean)} ± ${show(sd)}<br><span class="small dense">${show(min)} – ${show(max)}</span>`;
  };
  return table(
    ['', ...study.map(([preset, cases]) => `${preset} (n = ${cases.size})`)],
    columns.map(column => [column.label, ...study.map(([, cases]) => cell(column, cases))]),
    'dense'
  );
}

function verdictTable(study: Study): Markup {
  const count = (label: string, status: Verdict['status']): Content[] => [
    label,
    ...study.map(
      ([, cases]) => [...cases.values()].filter(({ verdict }) => verdict.status === status).length
    ),
  ];
  const qualified = study.flatMap(([preset, cases]) =>
    [...cases]
      .filter(([, { verdict }]) => verdict.caveats.length)
      .map(([name, { verdict }]) => [name, preset, verdict.summary, verdict.reasons.join(' ')])
  );
  return markup`<h2>Verdicts</h2>${table(
    ['Cases', ...study.map(([preset]) => preset)],
    [
      count('Every goal judged and met', 'met'),
      count('Unconfirmed', 'unconfirmed'),
      count('A goal missed', 'missed'),
    ],
    'dense'
  )}${qualified.length > 0 && markup`<h3>To check, though counted in the figures below</h3>${table(['Case', 'Preset', 'Verdict', 'Why'], qualified, 'dense')}`}`;
}

function testTable(study: Study, columns: Column[]): Markup | null {
  const pairs = study.flatMap((first, i) => study.slice(i + 1).map(second => [first, second]));
  if (!pairs.length) return null;
  const rows = columns.map(column => [
    column.label,
    ...pairs.map(([[, first], [, second]]) => {
      const p = pairedTTest(
        [...first].map(([name, figures]) => {
          const other = second.get(name);
          return [column.value(figures), other ? column.value(other) : null];
        })
      );
      return p !== null && p < 0.001 ? '<0.001' : fixed(p, 3);
    }),
  ]);
  return markup`<div class="keep"><h3>Paired t tests, two-tailed p</h3>${table(['', ...pairs.map(([[first], [second]]) => `${first} vs ${second}`)], rows, 'dense')}</div>`;
}

/** Each case as a dot, the smallest gland on the left of its preset, with a bar at the mean. */
function plot(study: Study, column: Column): Markup {
  const series = study.flatMap(([, cases], i): Series[] => {
    const values = [...cases.values()]
      .sort((a, b) => a.metrics.target.volumeCc - b.metrics.target.volumeCc)
      .map(column.value)
      .filter(value => value !== null);
    const { mean } = summarize(values);
    const dots = values.map((value, k): Vec2 => [
      i - 0.3 + (0.6 * (k + 0.5)) / values.length,
      value,
    ]);
    return mean === null
      ? []
      : [
          { colour: ON_PAPER.parts.rectum, shape: 'dots', points: dots },
          {
            colour: '#111',
            points: [
              [i - 0.38, mean],
              [i + 0.38, mean],
            ],
          },
        ];
  });
  const [low = 0, high = 1] = extent(series.flatMap(({ points }) => points.map(point => point[1])));
  const room = 0.06 * (high - low) || 1;
  const presets = {
    label: '',
    domain: [-0.5, study.length - 0.5] as Vec2,
    categories: study.map(([preset]) => preset),
  };
  return markup`<figure>${chart(column.label, { width: 360, height: 200 }, presets, { label: column.label, domain: [low - room, high + room] }, series)}</figure>`;
}

export function cohortReport(
  outcomes: CaseOutcome[],
  presets: string[],
  settings: Settings,
  seedLists: string[] = []
): string {
  const studyOf = (include: (figures: CaseFigures) => boolean): Study =>
    [...presets, ...seedLists].map(preset => [
      preset,
      new Map(
        outcomes.flatMap(outcome =>
          outcome.preset === preset && outcome.figures && include(outcome.figures)
            ? [[outcome.name, outcome.figures]]
            : []
        )
      ),
    ]);
  const columns = columnsOf(outcomes);
  const everyone = studyOf(() => true);
  const bySize = GLAND_SIZES.map(size => ({
    size,
    study: studyOf(figures => glandSize(figures.metrics.target.volumeCc) === size),
  })).filter(({ study }) => study.some(([, cases]) => cases.size));
  const failures = outcomes.filter(outcome => outcome.error !== null);
  return page('Cohort study', [
    markup`<p>${countOf(new Set(outcomes.map(outcome => outcome.name)).size, 'case')}, planned to ${settings.prescriptionGy} Gy with ${settings.strengthU} U seeds of ${settings.source} (TG-43 ${settings.formalism}), random seed ${settings.randomSeed}. Cells give mean ± SD, then minimum – maximum. Small glands are under 25 cc, and large ones over 40 cc. The p values are not corrected for multiple tests.</p>`,
    seedLists.length > 0 &&
      markup`<p>The seeds of ${quoteAll(seedLists)} were read from lists, with their own strengths where they state them. They are judged by the goals of the preset ${settings.preset}. The hard rules of the presets were not applied to them.</p>`,
    failures.length > 0 &&
      markup`<h2>Not planned</h2>${table(
        ['Case', 'Preset', 'Cause'],
        failures.map(({ name, preset, error }) => [name, preset, error]),
        'dense'
      )}`,
    verdictTable(everyone),
    markup`<h2>All glands</h2>${summaryTable(everyone, columns)}${testTable(everyone, columns)}`,
    markup`<h2>Each case</h2><p class="small">Within a preset, glands grow from left to right. The bar is the mean.</p><div class="two">${columns.filter(({ id }) => PLOTTED.includes(id)).map(column => plot(everyone, column))}</div>`,
    bySize.map(
      ({ size, study }) =>
        markup`<section class="new-page"><h2>${size[0].toUpperCase() + size.slice(1)} glands</h2>${summaryTable(study, columns)}${testTable(study, columns)}</section>`
    ),
    markup`<h2>As published</h2><p class="small">McGeachy et al., Brachytherapy (2015), at 144 Gy with 0.555 U seeds. These are their 45 patients, contoured on ultrasound, and not the cases above: the figures are for orientation, not a paired comparison.</p>
${table(['', 'V100 %', 'V150 %', 'V200 %', 'D90 Gy', 'DNR', 'Urethra V140 / V150 / V160 %', 'Rectum V100 cc', 'Seeds', 'Needles'], PUBLISHED, 'dense')}`,
  ]);
}
