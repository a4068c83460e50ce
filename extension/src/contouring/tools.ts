import {
  addTool,
  BaseTool,
  PlanarFreehandROITool,
  SculptorTool,
  type Types,
} from '@cornerstonejs/tools';
import { CONTOUR_TOOLS } from '../id';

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
  // It holds the primary button; strokes.ts reads the click, which Cornerstone would delay.
  addTool(
    class extends BaseTool {
      static override toolName = CONTOUR_TOOLS.urethra;

      constructor(props: Types.PublicToolProps = {}) {
        super(props, { supportedInteractionTypes: ['Mouse', 'Touch'] });
      }
    }
  );
}
