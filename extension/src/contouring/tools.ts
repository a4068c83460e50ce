import { addTool, PlanarFreehandROITool, SculptorTool, type Types } from '@cornerstonejs/tools';
import { CONTOUR_TOOLS } from '../id';
import { mouseTool } from '../tools/mouseTool';

const FREEHAND = {
  allowOpenContours: false,
  calculateStats: false,
  decimate: { enabled: true, epsilon: 0.2 },
};

/** Cornerstone's tools under names of their own, so that OHIF does not list outlines as measurements. */
export function registerContourTools(): void {
  addTool(
    class extends PlanarFreehandROITool {
      static override toolName = CONTOUR_TOOLS.draw;

      constructor(props: Types.PublicToolProps = {}) {
        super({ ...props, configuration: FREEHAND });
      }

      /** A stroke is undone as a change to the structures. */
      protected override createMemo(): void {}
    }
  );
  addTool(
    class extends SculptorTool {
      static override toolName = CONTOUR_TOOLS.push;

      constructor(props: Types.PublicToolProps = {}) {
        const drawn = CONTOUR_TOOLS.draw;
        super({
          ...props,
          configuration: { referencedToolName: drawn, referencedToolNames: [drawn] },
        });
      }
    }
  );
  for (const name of [CONTOUR_TOOLS.points, CONTOUR_TOOLS.urethra]) addTool(mouseTool(name));
}
