import { minIndex } from 'd3-array';
import { glandOf, structureToCover, type Anatomy } from '@core/anatomy';
import { countOf, fixed } from '@core/base';
import { boxAround, dot, toLocal, toPatient, type Vec2, type Vec3 } from '@core/geometry';
import { markup, pathOf, type Content } from '@core/report';
import type { Session } from '../service/Session';
import { describeDepth, legendEntries } from '../tools/drawCaptions';
import { drawContours } from '../tools/drawContours';
import { drawIsodose } from '../tools/drawIsodose';
import { seedDot } from '../tools/drawSeeds';
import { drawWash } from '../tools/drawWash';
import { label, setMarkup } from '../tools/svg';
import { windowOf } from '../viewport/camera';
import { depthsOf, sceneOf, type Scene, type Slice } from '../viewport/scene';
import { imageIdsOf, isStack, viewportsOf } from '../viewport/viewports';
import type { Pane } from './pane';
import { fitTiles, layOutSheet, type Sheet } from './sheet';
import { paintImage } from './sliceImage';

const TILES = { gap: 2, narrowest: 120 };
/** About three pixels of a tile. */
const TRACE_STEP_MM = 1.25;
const SAME_SLICE_MM = 0.1;

/** The view whose images lie on the planes of the contours, if there is one. */
function findImages(session: Session, { frame }: Anatomy): Scene | undefined {
  return viewportsOf(session.services)
    .filter(isStack)
    .flatMap(viewport => sceneOf(session, viewport) ?? [])
    .find(({ plane }) => Math.abs(dot(plane.frame.z, frame.z)) > 0.99999);
}

function sheetOf({ state, derived }: Session, anatomy: Anatomy, imageDepths: number[]): Sheet {
  const { template, seeds } = derived;
  const solids = [glandOf(anatomy).solid, structureToCover(anatomy).solid];
  const contoured = solids[0].slabs.map(slab => slab.z);
  const gland = boxAround(
    solids.flatMap(({ box, slabs }): Vec3[] => [
      [box.min[0], box.min[1], slabs[0].z],
      [box.max[0], box.max[1], slabs[slabs.length - 1].z],
    ])
  );
  const depths = imageDepths.filter(Number.isFinite);
  const basePlane = template && toPatient(template.frame, [0, 0, template.basePlaneZMm]);
  const anchorZ = basePlane ? dot(basePlane, anatomy.frame.z) : gland.max[2];
  const pitchMm = state.view.onlySeedPlanes && template?.seedPitchMm;
  return layOutSheet({
    gland,
    seeds: seeds.map(seed => toLocal(anatomy.frame, seed.positionMm)),
    depths: pitchMm ? [anchorZ - pitchMm, anchorZ] : depths.length > 1 ? depths : contoured,
    anchorZ,
  });
}

function drawKey(session: Session, { farSeedCount }: Sheet): Content {
  const keys = legendEntries(session).filter(([, text]) => text !== 'Seed nearby');
  return [
    keys.map(
      ([sign, text]) =>
        markup`<span><svg width="22" height="12" viewBox="0 -6 22 12">${sign}</svg>${text}</span>`
    ),
    farSeedCount > 0 &&
      markup`<span>Not shown: ${countOf(farSeedCount, 'seed')} far from the gland.</span>`,
    markup`<small>From base to apex. The patient's right is on the left.</small>`,
    session.derived.template &&
      markup`<label><input type="checkbox" ${session.state.view.onlySeedPlanes && 'checked'}>Only seed planes</label>`,
  ];
}

/** Every slice from base to apex, with what the transverse view would show on it. */
export const openAllSlices: Pane = ({ session, run, body, bar }) => {
  const tiles = body.appendChild(
    Object.assign(document.createElement('div'), { className: 'sp-tiles' })
  );
  const paintedAs = new WeakMap<Element, string>();
  bar.addEventListener('change', () =>
    run('setView', { onlySeedPlanes: !session.state.view.onlySeedPlanes })
  );

  const draw = (anatomy: Anatomy, images: Scene | undefined): Sheet => {
    const { frame } = anatomy;
    const { template } = session.derived;
    const imageDepths = images ? depthsOf(images.viewport, frame.z) : [];
    const greys = images && windowOf(images.viewport);
    const sheet = sheetOf(session, anatomy, imageDepths);
    setMarkup(bar, drawKey(session, sheet));
    const { min, max } = sheet.box;
    const shape = (max[1] - min[1]) / (max[0] - min[0]);
    const space = [body.offsetWidth, body.offsetHeight];
    const { columns, width } = fitTiles(sheet.slices.length, shape, space, TILES);
    const [height, pixelsPerMm] = [Math.floor(width * shape), width / (max[0] - min[0])];
    tiles.style.cssText = `grid-template-columns: repeat(${columns}, ${width}px); grid-auto-rows: ${height}px`;
    const tile = markup`<button><canvas></canvas><svg class="sp-over"><g></g><g></g><g></g></svg></button>`;
    setMarkup(
      tiles,
      sheet.slices.map(() => tile)
    );
    const place = (x: number, y: number): Vec2 => [
      (x - min[0]) * pixelsPerMm,
      (y - min[1]) * pixelsPerMm,
    ];
    const toCanvas = (point: Vec3): Vec2 => place(dot(point, frame.x), dot(point, frame.y));

    sheet.slices.forEach(({ z, seeds }, i) => {
      const button = tiles.children[i] as HTMLButtonElement;
      const slice: Slice = {
        session,
        id: `tile-${i}`,
        plane: { frame, z },
        traceStepMm: TRACE_STEP_MM,
        lineScale: 0.65,
        toCanvas,
        pathOf: (outlines, closed = true) =>
          outlines.map(outline => pathOf(outline.map(toCanvas), closed)).join(''),
      };
      const pointAt = (x: number, y: number): Vec3 =>
        toPatient(frame, [min[0] + x / pixelsPerMm, min[1] + y / pixelsPerMm, z]);
      const middle = pointAt(width / 2, height / 2);
      const depth = template
        ? describeDepth(template, dot(middle, template.frame.z))
        : `z = ${fixed(z, 1)} mm`;
      button.ariaLabel = `${depth}, ${countOf(seeds.length, 'seed')}`;
      button.onclick = () => run('goToSlice', { point: middle });
      const [wash, contours, rest] = button.querySelectorAll('svg > g');
      setMarkup(wash, drawWash(slice));
      setMarkup(contours, drawContours(slice));
      setMarkup(rest, [
        drawIsodose(slice),
        session.state.view.layers.seeds &&
          seeds.map(([x, y]) =>
            seedDot(place(x, y), Math.max(2.5, pixelsPerMm), true, 'seed-here')
          ),
        label([4, 9], depth.replace(' from base', ''), '#fff', 'start', 11),
        seeds.length > 0 &&
          label([width - 4, height - 9], countOf(seeds.length, 'seed'), '#fff', 'end', 11),
      ]);

      const imageIndex = imageDepths.findIndex(imageZ => Math.abs(imageZ - z) < SAME_SLICE_MM);
      const imageId = images && imageIdsOf(images.viewport)[imageIndex];
      const canvas = button.firstElementChild as HTMLCanvasElement;
      const painting = JSON.stringify([imageId, greys, middle, width, height]);
      if (paintedAs.get(canvas) === painting) return;
      // A new canvas, so that an image that arrives late is painted where nobody sees it.
      const fresh = Object.assign(document.createElement('canvas'), { width, height });
      canvas.replaceWith(fresh);
      paintedAs.set(fresh, painting);
      // Without its image a tile is black and still true. OHIF reports the failure to load.
      if (imageId && greys) paintImage(fresh, imageId, greys, pointAt).catch(() => undefined);
    });
    return sheet;
  };

  let drawn: { inputs: unknown[]; sheet: Sheet } | null = null;
  return () => {
    const { state, derived } = session;
    const { anatomy } = derived;
    if (!anatomy) {
      drawn = null;
      setMarkup(tiles, null);
      return setMarkup(bar, markup`<small>There is no target to show yet.</small>`);
    }
    const images = findImages(session, anatomy);
    const { layers, isodosePercents, onlySeedPlanes } = state.view;
    const inputs = [
      ...[anatomy, state.work, derived.storedDose, layers, isodosePercents, onlySeedPlanes],
      ...[body.offsetWidth, body.offsetHeight],
      images && JSON.stringify([imageIdsOf(images.viewport)[0], windowOf(images.viewport)]),
    ];
    if (!drawn?.inputs.every((input, i) => input === inputs[i]))
      drawn = { inputs, sheet: draw(anatomy, images) };
    const shownZ = images ? images.plane.z * dot(images.plane.frame.z, anatomy.frame.z) : NaN;
    const offMm = drawn.sheet.slices.map(({ z }) => Math.abs(z - shownZ));
    const current = minIndex(offMm);
    [...tiles.children].forEach((tile, i) => {
      tile.ariaCurrent = String(i === current && offMm[i] <= (images?.halfThicknessMm ?? 0));
    });
  };
};
