import * as React from 'react';
import { runnerFor } from './commands/run';
import type { Ohif } from './ohif';
import { SeedPlanPanel } from './panel/SeedPlanPanel';
import { serviceOf } from './service/SeedPlanService';

type Panel = Record<string, unknown> & { component(): React.ReactElement };

export function getPanelModule(ohif: Ohif): Panel[] {
  const run = runnerFor(ohif);
  const component = (): React.ReactElement => <SeedPlanPanel service={serviceOf(ohif)} run={run} />;
  return [
    {
      name: 'seedPlan',
      label: 'Seed Plan',
      iconName: 'tab-roi-threshold',
      iconLabel: 'Seed Plan',
      component,
    },
  ];
}
