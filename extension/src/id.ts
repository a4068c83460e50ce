// The names by which the mode refers to what the extension provides.

export const EXTENSION_ID = '@seed-plan/extension';
export const PANEL_ID = `${EXTENSION_ID}.panelModule.seedPlan`;
export const RT_HANDLER_ID = `${EXTENSION_ID}.sopClassHandlerModule.rtObjects`;
/** Marks the black slices that stand in where a study has no images. */
export const BLANK_HANDLER_ID = 'seed-plan-blank';
export const SERIES_LIST_ID = '@ohif/extension-default.panelModule.seriesList';
export const COMMAND_PREFIX = 'seedPlan.';

/** In drawing order. */
export const OVERLAY_TOOLS = {
  wash: 'SeedPlanWash',
  template: 'SeedPlanTemplate',
  contours: 'SeedPlanContours',
  isodose: 'SeedPlanIsodose',
  seeds: 'SeedPlanSeeds',
  captions: 'SeedPlanCaptions',
} as const;

export const MOUSE_TOOLS = {
  edit: 'SeedPlanEdit',
  block: 'SeedPlanBlock',
  moveTemplate: 'SeedPlanMoveTemplate',
  probe: 'SeedPlanProbe',
  crosshairs: 'SeedPlanCrosshairs',
} as const;

export const CONTOUR_TOOLS = {
  draw: 'SeedPlanDraw',
  points: 'SeedPlanPoints',
  push: 'SeedPlanPush',
  urethra: 'SeedPlanUrethra',
} as const;

/** The tool groups of viewports that show slices. */
export const SLICE_TOOL_GROUPS = ['default', 'mpr'];
