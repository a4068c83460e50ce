import type { Anatomy } from '../anatomy';
import type { Dvhs, Evaluation, PrePlan } from '../evaluate';
import { detectionOf } from '../implant';
import type { ChartSize } from './chart';
import { markup, table, type Markup } from './markup';
import { ON_PAPER, type Palette } from './palette';
import { dvhChart } from './planCharts';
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
export function prePlanChart(
  { anatomy, evaluation }: Evaluated,
  prePlan: PrePlan,
  style: { prescriptionGy: number; palette: Palette; size: ChartSize }
): Markup {
  const shared = ({ dvhs }: Evaluation): Dvhs =>
    new Map([...dvhs].filter(([id]) => ['target', 'urethra', 'rectum'].includes(id)));
  return dvhChart({
    anatomy,
    dvhs: shared(evaluation),
    other: shared(prePlan.evaluation),
    ...style,
  });
}

export function postImplantSection(
  result: PostImplantResult,
  evaluated: Evaluated,
  who: string
): Markup {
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
  const before =
    prePlan &&
    markup`<div class="keep"><h2>Beside the pre-plan: ${prePlan.label}</h2><div class="two">${table(PRE_PLAN_HEADER, prePlanRows(plan, evaluated.evaluation, prePlan))}
<div>${prePlanChart(evaluated, prePlan, style)}<p class="small">Dashed: the pre-plan. ${PRE_PLAN_NOTE}</p></div></div></div>`;
  const other =
    otherSeeds &&
    markup`<h2>Seed by seed, beside ${otherSeeds.label}</h2><p>${describeMatch(matchPlans(plan, otherSeeds.plan))}</p>
<div class="flow">${matchRows(plan, otherSeeds.plan).map(({ name, positionMm, outcome }) => markup`<div>${name} (${describePlace(positionMm)}): ${outcome}</div>`)}</div>`;
  return markup`<section class="new-page"><h2>The implant: ${who}</h2>${table([], postImplantFacts(result), 'facts')}
<h2>Sectors</h2><div class="two">${table(SECTOR_HEADER, sectorRows(sectors))}<div>${sectorMap(sectors)}<p class="small">${SECTOR_NOTE}</p></div></div>
${uncertainSpots.length > 0 && markup`<h2>Not yet reviewed</h2>${table(['', 'x, y, z (mm)', 'Why'], uncertainSpots)}`}
${before}${other}</section>`;
}
