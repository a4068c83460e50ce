import { range } from 'd3-array';
import { shapeOf, type Roi } from '@core/anatomy';
import {
  crossSection,
  toLocal,
  toPatient,
  type Outline,
  type Vec2,
  type Vec3,
} from '@core/geometry';
import { markup, type Content } from '@core/report';
import { curveThrough, pendingOutline } from '../contouring/clickedOutline';
import { colourOfRoi } from '../contouring/colours';
import { chosenRoi, roisOf, currentTube } from '../contouring/edit';
import { findLevels, levelOn, neighboursOf, type Level } from '../contouring/levels';
import { stackIn, tryStack, type Stack } from '../contouring/stack';
import type { Scene } from '../viewport/scene';
import { casedLine, tracedOnce } from './svg';

interface Traced {
  roi: Roi;
  outlines: Outline[];
  /** The nearest contours on either side, to draw by. */
  neighbours: Outline[];
}

function outlinesOf(level: Level | undefined, { frame, shownZ }: Stack): Outline[] {
  return (level?.rings ?? []).map(ring =>
    range(0, ring.length, 2).map(i => toPatient(frame, [ring[i], ring[i + 1], shownZ]))
  );
}

const trace = tracedOnce(({ plane, session }, viewport: Scene['viewport'], rois: Roi[]) => {
  const stack = tryStack(() => stackIn(session, viewport));
  return rois.map((roi): Traced => {
    const levels = typeof stack !== 'string' && findLevels(roi, stack);
    if (!levels) {
      const { solid } = shapeOf(roi);
      return { roi, outlines: solid ? crossSection(solid, plane) : [], neighbours: [] };
    }
    const level = levelOn(levels, stack, stack.shownZ);
    const { base, apex } = neighboursOf(levels, stack, stack.shownZ);
    return {
      roi,
      outlines: outlinesOf(level, stack),
      neighbours: [base, apex].flatMap(neighbour => outlinesOf(neighbour, stack)),
    };
  });
});

/** The outline that the clicks so far would give. Its first point, which closes it, is the larger. */
function drawClicked(scene: Scene): Content {
  const clicked = pendingOutline(scene.session);
  const stack = clicked && tryStack(() => stackIn(scene.session, scene.viewport));
  if (!stack || typeof stack === 'string' || stack.shownZ !== clicked.z) return null;
  const place = (point: Vec2): Vec3 => toPatient(stack.frame, [...point, clicked.z]);
  const curve = scene.pathOf([curveThrough(clicked.points).map(place)]);
  return [
    casedLine('clicked-outline', curve, { colour: '#ffffff' }, 1.4),
    clicked.points
      .map(point => scene.toCanvas(place(point)))
      .map(
        ([x, y], i) =>
          markup`<circle data-id="clicked-point" cx="${x}" cy="${y}" r="${i ? 3 : 6}" fill="#fff" stroke="#000"/>`
      ),
  ];
}

/** While contouring, a slice shows the contours that it really has, and none borrowed from the next. */
export function drawOutlines(scene: Scene): Content {
  const { session } = scene;
  const chosen = chosenRoi(session);
  const { isStroking, tool } = session.state.contouring;
  const tube = currentTube(session);
  const centres = (tube && tube.roiNumber === chosen?.number ? tube.centres : []).filter(
    centre => Math.abs(toLocal(scene.plane.frame, centre)[2] - scene.plane.z) < 0.1
  );
  return [
    trace(scene, scene.viewport, roisOf(session)).map(({ roi, outlines, neighbours }) => {
      const colour = colourOfRoi(session, roi);
      if (roi !== chosen)
        return casedLine(`outline-${roi.number}`, scene.pathOf(outlines), { colour }, 1.2);
      return [
        (!outlines.length || (tool && tool !== 'urethra')) &&
          markup`<g opacity="0.55">${casedLine('outline-guide', scene.pathOf(neighbours), { colour, dash: '4 5' }, 1.2)}</g>`,
        casedLine(
          `outline-${roi.number}`,
          scene.pathOf(outlines),
          { colour },
          isStroking ? 0.6 : 2.4
        ),
      ];
    }),
    drawClicked(scene),
    centres
      .map(scene.toCanvas)
      .map(
        ([x, y]) =>
          markup`<path data-id="urethra-centre" d="M${x - 4} ${y}h8m-4 -4v8" stroke="#fff" stroke-width="1.5"/>`
      ),
  ];
}
