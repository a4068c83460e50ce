import { clamp } from '@core/base';
import type { Vec2 } from '@core/geometry';
import { holesOf, holeXY, type Hole } from '@core/implant';
import { markup, pathOf, type Content } from '@core/report';
import { isTransverse, piercing, type Scene } from '../viewport/scene';
import { casedLine, label } from './svg';

const GRID_COLOUR = '#bfe3ff';
/** Below this, every other label is left out. */
const PIXELS_FOR_A_LABEL = 20;
const EDGE_PIXELS = 14;

export function drawTemplate(scene: Scene): Content {
  const {
    state: { view },
    derived: { template, closedHoles },
  } = scene.session;
  if (!template || !view.layers.grid || !isTransverse(scene, template.frame)) return null;
  const [shiftX, shiftY] = view.drag && !view.drag.needle ? view.drag.byMm : [0, 0];
  const place = (hole: Hole): Vec2 => {
    const [x, y] = holeXY(template, hole);
    return scene.toCanvas(piercing(scene, template.frame, [x + shiftX, y + shiftY]));
  };
  const { clientWidth, clientHeight } = scene.viewport.element;
  const stride = template.spacingMm * scene.pixelsPerMm < PIXELS_FOR_A_LABEL ? 2 : 1;
  // A label whose end of the grid is out of view slides along its line to the viewport's edge.
  const labelAt = (outside: Hole, inside: Hole, text: string): Content => {
    const [[x, y], [otherX, otherY]] = [place(outside), place(inside)];
    const runsAcross = Math.abs(x - otherX) > Math.abs(y - otherY);
    return label(
      runsAcross
        ? [clamp(x, EDGE_PIXELS, clientWidth - 2 * EDGE_PIXELS), y]
        : [x, clamp(y, EDGE_PIXELS, clientHeight - EDGE_PIXELS)],
      text,
      GRID_COLOUR
    );
  };
  const holes = holesOf(template);
  const dots = holes.map(hole => `${pathOf([place(hole)])}h0`).join('');
  const arm = 1.3 * scene.pixelsPerMm;
  const crosses = closedHoles.map(place).map(
    ([x, y]) =>
      pathOf([
        [x - arm, y - arm],
        [x + arm, y + arm],
      ]) +
      pathOf([
        [x - arm, y + arm],
        [x + arm, y - arm],
      ])
  );
  return [
    markup`<g stroke-linecap="round"><path d="${dots}" stroke="#000" stroke-opacity="0.6" stroke-width="5"/><path data-id="holes" d="${dots}" stroke="${GRID_COLOUR}" stroke-width="2.6"/></g>`,
    template.columnLabels.map(
      (text, column) =>
        column % stride === 0 &&
        labelAt({ column, row: template.rowLabels.length - 0.4 }, { column, row: 0 }, text)
    ),
    template.rowLabels.map(
      (text, row) => row % stride === 0 && labelAt({ column: -0.7, row }, { column: 0, row }, text)
    ),
    casedLine('blocked', crosses.join(''), { colour: '#ffffff' }, 1.6),
  ];
}
