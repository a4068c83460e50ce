import type { Types } from '@cornerstonejs/core';
import {
  addTool,
  AnnotationDisplayTool,
  type BaseTool,
  type Types as ToolTypes,
} from '@cornerstonejs/tools';
import type { Content } from '@core/report';
import { registerContourTools } from '../contouring/tools';
import { MOUSE_TOOLS, OVERLAY_TOOLS } from '../id';
import type { SeedPlanService } from '../service/SeedPlanService';
import type { Session } from '../service/Session';
import { sceneOf, type Scene } from '../viewport/scene';
import type { Viewport } from '../viewport/viewports';
import { drawCaptions } from './drawCaptions';
import { drawContours } from './drawContours';
import { drawCrosshairs } from './drawCrosshairs';
import { drawIsodose } from './drawIsodose';
import { drawOutlines } from './drawOutlines';
import { drawReview } from './drawReview';
import { drawSeeds } from './drawSeeds';
import { drawTemplate } from './drawTemplate';
import { drawTransfer } from './drawTransfer';
import { drawWash } from './drawWash';
import { mouseTool } from './mouseTool';
import { label, setMarkup } from './svg';

type Draw = (session: Session, viewport: Viewport) => Content;

const inScene =
  (draw: (scene: Scene) => Content): Draw =>
  (session, viewport) => {
    const scene = sceneOf(session, viewport);
    return scene && draw(scene);
  };

function isContouring({ session }: Scene): boolean {
  return session.state.view.tab === 'Contours';
}

const DRAWINGS: Record<keyof typeof OVERLAY_TOOLS, Draw> = {
  wash: inScene(drawWash),
  template: inScene(scene => !isContouring(scene) && drawTemplate(scene)),
  contours: inScene(scene =>
    isContouring(scene) ? [drawOutlines(scene), drawTransfer(scene)] : drawContours(scene)
  ),
  isodose: inScene(drawIsodose),
  seeds: inScene(scene => [drawSeeds(scene), drawReview(scene), drawCrosshairs(scene)]),
  captions: drawCaptions,
};

/** Bare images would pass for a plan with nothing on this slice, so a failure is written on them. */
function drawOrExplain(draw: Draw, session: Session, viewport: Viewport): Content {
  try {
    return draw(session, viewport);
  } catch (error) {
    reportError(error);
    const text = 'Seed Plan could not draw everything in this view.';
    return label([viewport.element.clientWidth / 2, 64], text, '#ffd27f', 'middle', 14);
  }
}

/** A display-only tool. It keeps one SVG group in each viewport, and rewrites it only when it changes. */
function overlayTool(name: string, draw: Draw, service: SeedPlanService): typeof BaseTool {
  return class extends AnnotationDisplayTool {
    static override toolName = name;

    constructor(props: ToolTypes.PublicToolProps = {}) {
      super(props, { supportedInteractionTypes: [] });
    }

    renderAnnotation(
      { viewport }: Types.IEnabledElement,
      helper: ToolTypes.SVGDrawingHelper
    ): boolean {
      let group = helper.getSvgNode(name);
      if (group) helper.setNodeTouched(name);
      else {
        group = document.createElementNS('http://www.w3.org/2000/svg', 'g');
        group.setAttribute('data-id', name);
        helper.appendNode(group, name);
      }
      const { session } = service;
      setMarkup(group, session && drawOrExplain(draw, session, viewport as Viewport));
      return false;
    }
  };
}

export function registerTools(service: SeedPlanService): void {
  for (const [key, draw] of Object.entries(DRAWINGS))
    addTool(overlayTool(OVERLAY_TOOLS[key as keyof typeof DRAWINGS], draw, service));
  for (const name of Object.values(MOUSE_TOOLS)) addTool(mouseTool(name));
  registerContourTools();
}
