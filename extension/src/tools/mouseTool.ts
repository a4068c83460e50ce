import { BaseTool, type Types } from '@cornerstonejs/tools';

/** It only holds the primary button in the tool group. The pointer is read elsewhere, since Cornerstone delays clicks. */
export function mouseTool(name: string): unknown {
  return class extends BaseTool {
    static override toolName = name;

    constructor(props: Types.PublicToolProps = {}) {
      super(props, { supportedInteractionTypes: ['Mouse', 'Touch'] });
    }
  };
}
