import type { Evaluation } from '@core/evaluate';
import { detectionOf } from '@core/implant';
import {
  describeMatch,
  describePlace,
  matchPlans,
  nameUncertainSpot,
  postImplantFacts,
  PRE_PLAN_HEADER,
  PRE_PLAN_NOTE,
  prePlanRows,
  SECTOR_HEADER,
  sectorRows,
  type PostImplantResult,
} from '@core/report';
import type { Lines } from './terminal';

/** Paragraphs for the terminal. `columns` lays out a table. */
export function postImplantText(
  result: PostImplantResult,
  evaluation: Evaluation,
  columns: (rows: string[][]) => Lines
): Lines[] {
  const { plan, sectors, prePlan, otherSeeds } = result;
  const uncertainSpots = detectionOf(plan).uncertainSpots.map(spot => [
    nameUncertainSpot(plan, spot),
    describePlace(spot.positionMm),
    spot.reason,
  ]);
  return [
    columns(postImplantFacts(result)),
    uncertainSpots.length > 0 && ['To review, at x, y, z in mm:', columns(uncertainSpots)],
    columns([SECTOR_HEADER, ...sectorRows(sectors)]),
    prePlan && [
      `Compared with the pre-plan ${prePlan.label}. ${PRE_PLAN_NOTE}`,
      columns([PRE_PLAN_HEADER, ...prePlanRows(plan, evaluation, prePlan)]),
    ],
    otherSeeds && `Beside ${otherSeeds.label}: ${describeMatch(matchPlans(plan, otherSeeds.plan))}`,
  ].filter((paragraph): paragraph is Lines => Boolean(paragraph));
}
