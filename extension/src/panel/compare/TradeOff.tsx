import { extent } from 'd3-array';
import * as React from 'react';
import { structureToCover } from '@core/anatomy';
import { countOf, fixed } from '@core/base';
import type { Vec2 } from '@core/geometry';
import { onTemplate, seedsOf } from '@core/implant';
import { chart, legend, markup, ON_DARK, type Markup, type Series } from '@core/report';
import { canRun } from '../../commands/stages';
import type { TradeOffPoint } from '../../worker/worker';
import { usePanel } from '../context';
import { Drawing } from '../controls/Drawing';
import { Table } from '../controls/Table';

const LINES = [
  { key: 'v100Percent', label: 'As planned', colour: ON_DARK.parts.target },
  {
    key: 'displacedV100Percent',
    label: 'Displaced (mean)',
    colour: ON_DARK.parts.rectum,
    dash: '5 3',
  },
] as const;

function coverageChart(points: TradeOffPoint[], covered: string): Markup {
  const series = LINES.flatMap((line): Series[] => {
    const placed = points.map((point): Vec2 => [point.plan.needles.length, point[line.key]]);
    return [
      { ...line, points: placed },
      { ...line, points: placed, shape: 'targets' },
    ];
  });
  const [fewest = 8, most = 24] = extent(points, point => point.plan.needles.length);
  const [lowest = 90] = extent(points, point =>
    Math.min(point.displacedV100Percent, point.v100Percent)
  );
  const axes = [
    { label: 'Needles', domain: [fewest - 2, most + 2] as Vec2 },
    { label: `${covered} V100 (%)`, domain: [Math.floor(lowest - 1), 100] as Vec2 },
  ] as const;
  return markup`${chart('Coverage against needles', { width: 340, height: 160 }, ...axes, series)}${legend([...LINES])}`;
}

export function TradeOff(): React.ReactElement | null {
  const {
    session,
    state: {
      comparison: { tradeOff },
      work,
    },
    derived,
    run,
  } = usePanel();
  if (!canRun(session, 'exploreTradeOff')) return null;
  const covered = derived.anatomy ? structureToCover(derived.anatomy).label : 'Target';
  const load = (index: number): void => run('loadTradeOff', { index });
  const onChartClick = ({ target }: React.MouseEvent): void => {
    const index = (target as Element).getAttribute('data-index');
    if (index) load(Number(index));
  };
  const rows = (tradeOff?.points ?? []).map(
    ({ plan, v100Percent, displacedV100Percent }, index) => [
      <button
        key="load"
        className="sp-link"
        aria-pressed={plan.run === onTemplate(work.plan)?.run}
        onClick={() => load(index)}
      >
        {countOf(plan.needles.length, 'needle')}
      </button>,
      seedsOf(plan).length,
      `${fixed(v100Percent, 1)} %`,
      `${fixed(displacedV100Percent, 1)} %`,
    ]
  );
  return (
    <>
      <h3>Needles against coverage</h3>
      <div className="sp-row">
        {tradeOff?.remaining ? (
          <>
            <button onClick={() => run('stopTradeOff')}>Cancel</button>
            <span className="sp-muted">{countOf(tradeOff.remaining, 'plan')} to go…</span>
          </>
        ) : (
          <button disabled={!derived.anatomy} onClick={() => run('exploreTradeOff')}>
            Explore the trade-off
          </button>
        )}
      </div>
      {tradeOff ? (
        <>
          <div onClick={onChartClick}>
            <Drawing markup={coverageChart(tradeOff.points, covered)} />
          </div>
          <Table
            label="Trade-off"
            header={['Click to load', 'Seeds', 'V100', 'Displaced']}
            rows={rows}
          />
          <p className="sp-muted">
            Each has its own limit on needles, but loading it leaves your settings as they are. Both
            figures are of: {covered}.
          </p>
        </>
      ) : (
        <p className="sp-muted">Makes a set of plans, from few needles to many.</p>
      )}
    </>
  );
}
