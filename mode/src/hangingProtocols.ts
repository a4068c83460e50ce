import type { Services } from '../../extension/src/ohif';

export const ONE_VIEW = 'seedPlan';
export const THREE_VIEWS = 'seedPlanThreeViews';

const HAS_IMAGES = {
  attribute: 'numImageFrames',
  constraint: { greaterThan: { value: 0 } },
  required: true,
};
const IS_VOLUME = {
  attribute: 'isReconstructable',
  constraint: { equals: { value: true } },
  required: true,
};
const MAIN_SHARE = 0.52;

/** A side view only follows, or it would bring its default grey scale to the images as it opens. */
function sameGreys(isSource: boolean): object[] {
  const options = { syncColormap: false };
  return [{ type: 'voi', id: 'seedPlanGreys', source: isSource, target: !isSource, options }];
}

function viewport(viewportId: string, options: object): object {
  return {
    viewportOptions: {
      viewportId,
      toolGroupId: 'default',
      viewportType: 'stack',
      ...options,
    },
    displaySets: [{ id: 'activeDisplaySet' }],
  };
}

function protocol(
  id: string,
  name: string,
  rule: object,
  properties: object,
  viewports: object[]
): object {
  return {
    id,
    name,
    locked: true,
    protocolMatchingRules: [],
    numberOfPriorsReferenced: 0,
    displaySetSelectors: {
      activeDisplaySet: { allowUnmatchedView: true, seriesMatchingRules: [rule] },
    },
    defaultViewport: {
      viewportOptions: { viewportType: 'stack', toolGroupId: 'default', allowUnmatchedView: true },
      displaySets: [{ id: 'activeDisplaySet' }],
    },
    // A study of contours alone can be planned too, beside an empty viewport.
    stages: [
      {
        name,
        stageActivation: { enabled: { minViewportsMatched: 0 } },
        viewportStructure: { layoutType: 'grid', properties },
        viewports,
      },
    ],
  };
}

export function addHangingProtocols({ hangingProtocolService }: Services): void {
  const transverse = viewport('transverse', {
    initialImageOptions: { preset: 'middle' },
    syncGroups: sameGreys(true),
  });
  const side = (orientation: string): object =>
    viewport(orientation, {
      toolGroupId: 'mpr',
      viewportType: 'volume',
      orientation,
      syncGroups: sameGreys(false),
      initialImageOptions: { preset: 'middle' },
    });
  const layoutOptions = [
    { x: 0, y: 0, width: MAIN_SHARE, height: 1 },
    { x: MAIN_SHARE, y: 0, width: 1 - MAIN_SHARE, height: 0.5 },
    { x: MAIN_SHARE, y: 0.5, width: 1 - MAIN_SHARE, height: 0.5 },
  ];
  hangingProtocolService.addProtocol(
    ONE_VIEW,
    protocol(ONE_VIEW, 'Seed Plan', HAS_IMAGES, { rows: 1, columns: 1 }, [transverse])
  );
  hangingProtocolService.addProtocol(
    THREE_VIEWS,
    protocol(
      THREE_VIEWS,
      'Seed Plan, three views',
      IS_VOLUME,
      { rows: 2, columns: 2, layoutOptions },
      [transverse, side('sagittal'), side('coronal')]
    )
  );
}
