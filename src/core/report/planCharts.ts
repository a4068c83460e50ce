import { extent, range } from 'd3-array';
import type { Anatomy } from '../anatomy';
import { percentAbove, type Displacement, type Dvhs } from '../evaluate';
import type { Vec2 } from '../geometry';
import { fitness } from '../optimize';
import { type Axis, chart, type ChartSize, type Series } from './chart';
import { toHtml } from './html';
import type { Markup } from './markup';
import { colourOf, type Palette } from './palette';
import { drawing, legendOf, type Parts } from './parts';

export interface DvhChartOptions {
  anatomy: Anatomy;
  dvhs: Dvhs;
  prescriptionGy: number;
  /** Drawn dashed. */
  other?: Dvhs | null;
  displacement?: Displacement | null;
  palette: Palette;
  size: ChartSize;
}

export function dvhFigure({
  anatomy: { structures },
  dvhs,
  prescriptionGy,
  other,
  displacement,
  palette,
  size,
}: DvhChartOptions): Parts {
  const doses = range(201).map(step => (step * 2.5 * prescriptionGy) / 200);
  const curves = (set: Dvhs, dash?: string): Series[] =>
    structures.flatMap(structure => {
      const dvh = set.get(structure.id);
      return dvh
        ? [
            {
              colour: colourOf(palette, structures, structure),
              dash,
              points: doses.map((dose): Vec2 => [dose, percentAbove(dvh, dose)]),
            },
          ]
        : [];
    });
  const bands = (['target', 'urethra'] as const).flatMap((part): Series[] => {
    const band = displacement?.bands[part];
    if (!band) return [];
    const points = [
      ...band.map(({ doseGy, high }): Vec2 => [doseGy, high]),
      ...band.map(({ doseGy, low }): Vec2 => [doseGy, low]).reverse(),
    ];
    return [{ colour: palette.parts[part], shape: 'area', points }];
  });
  const prescription: Series = {
    colour: 'currentColor',
    dash: '1 3',
    points: [
      [prescriptionGy, 0],
      [prescriptionGy, 100],
    ],
  };
  const doseAxis: Axis = {
    label: 'Dose (Gy; above, % of the prescription)',
    domain: [0, 2.5 * prescriptionGy],
    topTicks: [50, 100, 150, 200].map(percent => [
      (percent * prescriptionGy) / 100,
      `${percent} %`,
    ]),
  };
  const series = [...bands, prescription, ...curves(dvhs), ...(other ? curves(other, '5 3') : [])];
  const volumeAxis: Axis = { label: 'Volume (%)', domain: [0, 100] };
  return [
    drawing(chart('Dose-volume histogram', size, doseAxis, volumeAxis, series)),
    legendOf(
      structures
        .filter(({ id }) => dvhs.has(id))
        .map(structure => ({
          label: structure.label,
          colour: colourOf(palette, structures, structure),
        }))
    ),
  ];
}

export function dvhChart(options: DvhChartOptions): Markup {
  return toHtml(dvhFigure(options));
}

/** The best fitness so far, as a share of the last. */
export function convergenceChart(convergence: Vec2[], colour: string, size: ChartSize): Markup {
  const finalFitness = fitness(convergence.at(-1)?.[1] ?? 1);
  const points = convergence.map(([fraction, cost]): Vec2 => [
    100 * fraction,
    (100 * fitness(cost)) / finalFitness,
  ]);
  const [lowest = 0] = extent(points, point => point[1]);
  return chart(
    'Best fitness as the search went on',
    size,
    { label: 'Search done (%)', domain: [0, 100] },
    { label: 'Fitness (% of best)', domain: [Math.min(98, Math.floor(lowest)), 100] },
    [{ colour, points }]
  );
}
