import { getCommandsModule } from './commands';
import { getPanelModule } from './getPanelModule';
import { getSopClassHandlerModule } from './getSopClassHandlerModule';
import { EXTENSION_ID } from './id';
import type { Ohif } from './ohif';
import { checkCornerstone, checkingReact } from './secondCopy';
import { SeedPlanService } from './service/SeedPlanService';
import { registerTools } from './tools/registerTools';

export default {
  id: EXTENSION_ID,
  preRegistration(ohif: Ohif): void {
    const service = new SeedPlanService();
    ohif.servicesManager.registerService({ name: SeedPlanService.NAME, create: () => service });
    registerTools(service);
  },
  getCommandsModule,
  getPanelModule: (ohif: Ohif) =>
    getPanelModule(ohif).map(panel => ({ ...panel, component: checkingReact(panel.component) })),
  getUtilityModule: () => [{ name: 'checks', exports: { checkCornerstone } }],
  getSopClassHandlerModule,
};
