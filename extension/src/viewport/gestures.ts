import { least } from 'd3-array';
import { addScaled, toLocal, toPatient, type Vec2, type Vec3 } from '@core/geometry';
import {
  isFixed,
  isOnTemplate,
  nearestHole,
  needleXY,
  planeAt,
  planeZ,
  sameHole,
  type Template,
} from '@core/implant';
import type { Run } from '../commands/run';
import { MOUSE_TOOLS } from '../id';
import { offPlaneMm, type Scene } from './scene';

/** What one press of the mouse will do, whether it ends as a click or as a drag. */
export interface Gesture {
  click?(shiftKey: boolean): void;
  drag?(byMm: Vec2): void;
  /** Ends a drag, whether it is dropped or cancelled. */
  release?(): void;
  drop?(byMm: Vec2, shiftKey: boolean): void;
}

export interface Press {
  scene: Scene;
  template: Template;
  point: Vec3;
  run: Run;
}

function editGesture({ scene, template, point, run }: Press): Gesture {
  const [x, y, z] = toLocal(template.frame, point);
  const apartMm = ([otherX, otherY]: Vec2): number => Math.hypot(otherX - x, otherY - y);
  const nearest = least(scene.session.derived.needles, needle =>
    apartMm(needleXY(template, needle))
  );
  const needle =
    nearest && apartMm(needleXY(template, nearest)) < template.spacingMm / 2 ? nearest : undefined;
  const { column, row } = needle ?? nearestHole(template, [x, y]);
  const hole = { column, row };
  const deeperMm = needle?.deeperMm ?? 0;
  const click = (): void => {
    if (!needle && !isOnTemplate(template, hole)) return;
    const plane = Math.round(planeAt(template, z - deeperMm)) + 0;
    if (
      Math.abs(
        offPlaneMm(scene, toPatient(template.frame, [x, y, planeZ(template, plane) + deeperMm]))
      ) <=
      scene.halfThicknessMm + 0.01
    )
      run('toggleSeed', { hole, plane });
    else
      scene.session.notify(
        'info',
        `This slice lies between seed planes, which are ${template.seedPitchMm} mm apart. Scroll to the next one.`
      );
  };
  if (!needle) return { click };
  return {
    click,
    drag: byMm => isFixed(needle) || run('setView', { drag: { needle: hole, byMm } }),
    drop([dx, dy], shiftKey) {
      const [fromX, fromY] = needleXY(template, needle);
      const to = nearestHole(template, [fromX + dx, fromY + dy]);
      if (shiftKey)
        run('offsetNeedle', { hole, offsetMm: [needle.offsetMm[0] + dx, needle.offsetMm[1] + dy] });
      else if (!sameHole(hole, to) || needle.offsetMm.some(Boolean))
        run('moveNeedle', { from: hole, to });
    },
  };
}

function blockGesture({ template, point, run }: Press): Gesture {
  const [x, y] = toLocal(template.frame, point);
  const hole = nearestHole(template, [x, y]);
  return isOnTemplate(template, hole) ? { click: () => run('toggleBlocked', { hole }) } : {};
}

function moveTemplateGesture({ run }: Press): Gesture {
  return {
    drag: byMm => run('setView', { drag: { needle: null, byMm } }),
    drop: byMm => run('moveTemplate', { byMm }),
  };
}

function probeGesture({ template, point, run }: Press): Gesture {
  const [x, y] = toLocal(template.frame, point);
  return { click: () => run('registerFromProbe', { centreMm: [x, y] }) };
}

/** It works in any view, and needs no template. */
export function crosshairsGesture({ scene, point, run }: Omit<Press, 'template'>): Gesture {
  const go = (byMm: Vec2): void =>
    run('goToPoint', { point: addScaled(point, toPatient(scene.plane.frame, [...byMm, 0]), 1) });
  return { click: () => go([0, 0]), drag: go };
}

export const GESTURES: Record<string, ((press: Press) => Gesture) | undefined> = {
  [MOUSE_TOOLS.edit]: editGesture,
  [MOUSE_TOOLS.block]: blockGesture,
  [MOUSE_TOOLS.moveTemplate]: moveTemplateGesture,
  [MOUSE_TOOLS.probe]: probeGesture,
  [MOUSE_TOOLS.crosshairs]: crosshairsGesture,
};
