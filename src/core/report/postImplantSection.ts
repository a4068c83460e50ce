import type { Anatomy } from '../anatomy';
import type { Dvhs, Evaluation, PrePlan } from '../evaluate';
import { detectionOf } from '../implant';
import type { ChartSize } from './chart';
import { toHtml } from './html';
import type { Markup } from './markup';
import { ON_PAPER, type Palette } from './palette';
import {
  columns,
  drawing,
  heading,
  keepTogether,
  paragraph,
  table,
  tableInHalves,
  type Parts,
} from './parts';
import { dvhFigure } from './planCharts';
import {
  describeMatch,
  describePlace,
  matchPlans,
  matchRows,
  nameUncertainSpot,
  postImplantFacts,
  PRE_PLAN_HEADER,
  PRE_PLAN_NOTE,
  prePlanRows,
  type PostImplantResult,
} from './postImplantFacts';
import { SECTOR_HEADER, SECTOR_NOTE, sectorMap, sectorRows } from './sectorMap';

interface Evaluated {
  anatomy: Anatomy;
  evaluation: Evaluation;
}

/** The implant's DVHs, and dashed those of its pre-plan. */
function prePlanFigure(
  { anatomy, evaluation }: Evaluated,
  prePlan: PrePlan,
  style: { prescriptionGy: number; palette: Palette; size: ChartSize }
): Parts {
  const shared = ({ dvhs }: Evaluation): Dvhs =>
    new Map([...dvhs].filter(([id]) => ['target', 'urethra', 'rectum'].includes(id)));
  return dvhFigure({
    anatomy,
    dvhs: shared(evaluation),
    other: shared(prePlan.evaluation),
    ...style,
  });
}

export function prePlanChart(...given: Parameters<typeof prePlanFigure>): Markup {
  return toHtml(prePlanFigure(...given));
}

export function postImplantSection(result: PostImplantResult, evaluated: Evaluated): Parts {
  const { plan, sectors, prePlan, otherSeeds } = result;
  const uncertainSpots = detectionOf(plan).uncertainSpots.map(spot => [
    nameUncertainSpot(plan, spot),
    describePlace(spot.positionMm),
    spot.reason,
  ]);
  const style = {
    prescriptionGy: plan.settings.prescriptionGy,
    palette: ON_PAPER,
    size: { width: 340, height: 250 },
  };
  return [
    table([], postImplantFacts(result), 'facts'),
    heading('Sectors'),
    columns(table(SECTOR_HEADER, sectorRows(sectors)), [
      drawing(sectorMap(sectors)),
      paragraph(SECTOR_NOTE, 'small'),
    ]),
    uncertainSpots.length > 0 && [
      heading('Not yet reviewed'),
      table(['', 'x, y, z (mm)', 'Why it needs review'], uncertainSpots),
    ],
    prePlan &&
      keepTogether(
        heading(`Compared with the pre-plan: ${prePlan.label}`),
        columns(table(PRE_PLAN_HEADER, prePlanRows(plan, evaluated.evaluation, prePlan)), [
          prePlanFigure(evaluated, prePlan, style),
          paragraph(`Dashed: the pre-plan. ${PRE_PLAN_NOTE}`, 'small'),
        ])
      ),
    otherSeeds && [
      heading(`Seed by seed, compared with ${otherSeeds.label}`),
      paragraph(describeMatch(matchPlans(plan, otherSeeds.plan))),
      tableInHalves(
        ['', 'x, y, z (mm)', ''],
        matchRows(plan, otherSeeds.plan).map(row => [
          row.name,
          describePlace(row.positionMm),
          row.outcome,
        ]),
        'changes'
      ),
    ],
  ];
}
