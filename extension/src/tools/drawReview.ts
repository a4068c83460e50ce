import type { Vec3 } from '@core/geometry';
import { seedIndexAt, seedsOf, detectionOf } from '@core/implant';
import type { Content, LineStyle } from '@core/report';
import { foundPlanOf, otherSeedsOf } from '../service/implant';
import { offPlaneMm, type Scene } from '../viewport/scene';
import { casedLine, label } from './svg';

const UNCERTAIN: LineStyle = { colour: '#ffb454', dash: '3 3' };
const SELECTED: LineStyle = { colour: '#ffffff' };
const OTHER: LineStyle = { colour: '#4de1ff' };
const RING_MM = 2.8;
const BEYOND_SLICE_MM = 1;

/** Rings around what needs review or selected, and crosses at the compared plan's seeds. */
export function drawReview(scene: Scene): Content {
  const { session } = scene;
  const plan = foundPlanOf(session);
  if (!plan) return null;
  const { selected, draggedTo } = session.state.postImplant;
  const isNear = (place: Vec3): boolean =>
    Math.abs(offPlaneMm(scene, place)) <= scene.halfThicknessMm + BEYOND_SLICE_MM;
  const r = Math.max(9, RING_MM * scene.pixelsPerMm);
  const ring = (id: string, place: Vec3, style: LineStyle, width: number): Content => {
    const [x, y] = scene.toCanvas(place);
    const path = `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
    return isNear(place) && casedLine(id, path, style, width);
  };
  const caption = (
    place: Vec3,
    text: string | number,
    { colour }: LineStyle,
    side: number
  ): Content => {
    const [x, y] = scene.toCanvas(place);
    return (
      isNear(place) &&
      label([x + side * (r + 3), y - 0.7 * r], text, colour, side > 0 ? 'start' : 'end')
    );
  };
  const other = otherSeedsOf(session);
  const crosses = (other ? seedsOf(other.plan) : [])
    .filter(seed => isNear(seed.positionMm))
    .map(seed => `M${scene.toCanvas(seed.positionMm).join(' ')}m-4 -4l8 8m0 -8l-8 8`);
  return [
    casedLine('other-seeds', crosses.join(''), OTHER, 1.2),
    detectionOf(plan).uncertainSpots.map(({ positionMm }) => [
      ring('uncertain', positionMm, UNCERTAIN, 1.5),
      caption(positionMm, '?', UNCERTAIN, -1),
    ]),
    selected && [
      ring('selected-seed', draggedTo ?? selected, SELECTED, 2),
      caption(draggedTo ?? selected, seedIndexAt(plan, selected) + 1 || '', SELECTED, 1),
    ],
  ];
}
