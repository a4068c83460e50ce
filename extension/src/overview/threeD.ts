import { Enums, geometryLoader, RenderingEngine, type Types } from '@cornerstonejs/core';
import { Enums as ToolEnums, ToolGroupManager } from '@cornerstonejs/tools';
import { glandOf, type Anatomy } from '@core/anatomy';
import { messageOf } from '@core/base';
import { addScaled, centreOf, distance, toPatient, type Vec3 } from '@core/geometry';
import { markup, type Content } from '@core/report';
import { label, setMarkup } from '../tools/svg';
import type { Pane } from './pane';
import { listParts, type Part } from './parts';
import { writePly } from './ply';

const ID = 'seed-plan-3d';
const { Primary, Auxiliary, Secondary, Wheel } = ToolEnums.MouseBindings;
const TOOLS = { TrackballRotate: [Primary], Pan: [Auxiliary], Zoom: [Secondary, Wheel] };
/** From the patient's left, a little from the feet and from in front, as the patient lies. */
const SEEN_FROM: Vec3 = [0.72, -0.3, -0.62];
const CAMERA_DISTANCE_MM = 400;
const DIRECTIONS: [string, Vec3][] = [
  ['Left', [1, 0, 0]],
  ['Anterior', [0, -1, 0]],
  ['Base', [0, 0, 1]],
];

async function loadActor(part: Part): Promise<Types.Actor | null> {
  const surface = part.build();
  if (!surface.faces.length) return null;
  const url = URL.createObjectURL(new Blob([writePly(surface)]));
  try {
    const { data } = await geometryLoader.loadGeometry(`mesh:${url}`, {
      type: Enums.GeometryType.MESH,
      geometryData: {
        id: part.id,
        format: Enums.MeshType.PLY,
        color: [1, 3, 5].map(at => parseInt(part.colour.slice(at, at + 2), 16)),
      } as Types.PublicMeshData,
    });
    const actor = (data as Types.IMesh).defaultActor;
    actor.getProperty().set({ opacity: part.opacity, ambient: 0.25, diffuse: 0.8 });
    return actor;
  } finally {
    URL.revokeObjectURL(url);
  }
}

function aimAtGland(viewport: Types.IVolumeViewport, anatomy: Anatomy): void {
  const { frame, box } = glandOf(anatomy).solid;
  const focalPoint = toPatient(frame, centreOf(box));
  const { clientWidth, clientHeight } = viewport.element;
  viewport.setCamera({
    focalPoint,
    position: addScaled(focalPoint, toPatient(frame, SEEN_FROM), CAMERA_DISTANCE_MM),
    viewUp: toPatient(frame, [0, -1, 0]),
    parallelScale: 0.56 * distance(box.min, box.max) * Math.max(1, clientHeight / clientWidth),
  });
  viewport.getRenderer().getActiveCamera().orthogonalizeViewUp();
}

/** Three arrows in a corner, which turn with the patient. */
function drawDirections(viewport: Types.IVolumeViewport, { frame }: Anatomy): Content {
  const { focalPoint = [0, 0, 0], parallelScale = 1 } = viewport.getCamera();
  const origin = viewport.worldToCanvas(focalPoint);
  const armMm = (68 * parallelScale) / viewport.element.clientHeight;
  const arrows = DIRECTIONS.map(([name, direction]) => {
    const tip = viewport.worldToCanvas(
      addScaled([...focalPoint], toPatient(frame, direction), armMm)
    );
    const [x, y] = [tip[0] - origin[0], tip[1] - origin[1]];
    return markup`<g data-id="towards-${name}"><path d="M0 0L${x} ${y}" stroke="#fff"/>${label([1.4 * x, 1.3 * y], name, '#fff')}</g>`;
  });
  return markup`<g transform="translate(75 60)">${arrows}</g>`;
}

/** The structures, needles, seeds and the prescription's surface, in Cornerstone's 3D viewport. */
export const openThreeD: Pane = ({ session, body, bar, signal }) => {
  setMarkup(
    body,
    markup`<div class="sp-space" role="img" aria-label="The plan in 3D"></div><svg class="sp-over"></svg>`
  );
  const [element, overlay] = [...body.children] as [HTMLDivElement, Element];
  element.addEventListener('contextmenu', event => event.preventDefault());
  const engine = new RenderingEngine(ID);
  engine.enableElement({ viewportId: ID, element, type: Enums.ViewportType.VOLUME_3D });
  const viewport = engine.getViewport(ID) as Types.IVolumeViewport;
  const tools = ToolGroupManager.createToolGroup(ID);
  for (const [name, buttons] of Object.entries(TOOLS)) {
    tools?.addTool(name);
    tools?.setToolActive(name, { bindings: buttons.map(mouseButton => ({ mouseButton })) });
  }
  tools?.addViewport(ID, ID);
  // On a resize the rotating tool fits the camera to the actors, of which there may be none yet.
  // Observers are called in the order of their making, so this one has the last word.
  let camera = viewport.getCamera();
  const resizing = new ResizeObserver(() => {
    engine.resize(false, false);
    viewport.setCamera(camera);
  });
  resizing.observe(element);
  signal.addEventListener('abort', () => {
    resizing.disconnect();
    ToolGroupManager.destroyToolGroup(ID);
    engine.destroy();
  });
  element.addEventListener(Enums.Events.IMAGE_RENDERED, () => {
    const { anatomy } = session.derived;
    camera = viewport.getCamera();
    setMarkup(overlay, anatomy && drawDirections(viewport, anatomy));
  });

  const wanted = new Map<string, unknown[]>();
  let aimedAt: string | undefined;
  const put = (id: string, actor: Types.Actor | null): void => {
    const earlier = viewport.getActor(id)?.actor;
    if (earlier) viewport.removeActors([id]);
    if (actor) viewport.addActor({ uid: id, actor });
    viewport.getRenderer().resetCameraClippingRange();
    viewport.render();
  };
  return () => {
    const { anatomy } = session.derived;
    const parts = listParts(session);
    if (anatomy && aimedAt !== anatomy.frameOfReferenceUid) {
      aimAtGland(viewport, anatomy);
      camera = viewport.getCamera();
    }
    aimedAt = anatomy?.frameOfReferenceUid;
    for (const id of wanted.keys())
      if (parts.every(part => part.id !== id) && wanted.delete(id)) put(id, null);
    for (const part of parts) {
      if (wanted.get(part.id)?.every((input, i) => input === part.inputs[i])) continue;
      wanted.set(part.id, part.inputs);
      const isWanted = (): boolean => !signal.aborted && wanted.get(part.id) === part.inputs;
      loadActor(part).then(
        actor => isWanted() && put(part.id, actor),
        (error: unknown) => {
          if (!isWanted()) return;
          // What was there belongs to an earlier plan.
          put(part.id, null);
          session.notify('error', `The 3D view could not show ${part.label}: ${messageOf(error)}`);
        }
      );
    }
    setMarkup(bar, [
      parts.map(
        part => markup`<span><i style="background:${part.colour}"></i>${part.label}</span>`
      ),
      markup`<small>${anatomy ? 'Drag to turn, and scroll to zoom. Display hides parts.' : 'There is no target to show yet.'}</small>`,
    ]);
  };
};
