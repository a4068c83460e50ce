import * as React from 'react';
import { RESEARCH_NOTICE } from '@core/base';
import type { Run } from '../commands/run';
import type { SeedPlanService } from '../service/SeedPlanService';
import { Actions } from './Actions';
import { CompareTab } from './compare/CompareTab';
import { PanelContext } from './context';
import { ContoursTab } from './contours/ContoursTab';
import { DisplayTab } from './DisplayTab';
import { FilesTab } from './FilesTab';
import { Failures, Warnings } from './Messages';
import { NeedlesTab } from './needles/NeedlesTab';
import { Patient } from './Patient';
import { PlanTab } from './plan/PlanTab';
import { QuestionDialog } from './QuestionDialog';
import { ReviewDialog } from './ReviewDialog';
import { SeedsTab } from './seeds/SeedsTab';
import { SettingsTab } from './settings/SettingsTab';
import { STYLES } from './styles';
import { TabBar } from './TabBar';
import { possibleTabs, type Tab } from './tabs';

const CONTENT: Record<Tab, React.ComponentType> = {
  Plan: PlanTab,
  Contours: ContoursTab,
  Needles: NeedlesTab,
  Seeds: SeedsTab,
  Compare: CompareTab,
  Display: DisplayTab,
  Settings: SettingsTab,
  Files: FilesTab,
};

/** OHIF binds these keys for the viewport, and would take them from our controls. */
const CONTROL_KEYS = [
  ' ',
  'Enter',
  'ArrowLeft',
  'ArrowRight',
  'ArrowUp',
  'ArrowDown',
  'Home',
  'End',
];

function keepControlKeys(event: React.KeyboardEvent): void {
  if (CONTROL_KEYS.includes(event.key)) event.stopPropagation();
}

/** OHIF's hotkeys ignore every form control, though only text fields have an undo of their own. */
function historyCommand({
  target,
  key,
  ctrlKey,
}: React.KeyboardEvent): 'undo' | 'redo' | undefined {
  const isIgnored = (target as Element).matches('select, input[type="checkbox"]');
  return ctrlKey && isIgnored ? ({ z: 'undo', y: 'redo' } as const)[key] : undefined;
}

export function SeedPlanPanel({
  service,
  run,
}: {
  service: SeedPlanService;
  run: Run;
}): React.ReactElement | null {
  const state = React.useSyncExternalStore(service.subscribe, () => service.session?.state);
  const { session } = service;
  const body = React.useRef<HTMLDivElement>(null);
  const isOptimizing = !!state?.search.optimizing;
  // The result will stand at the top of the tab, and the field that was changed may be far below.
  React.useEffect(() => {
    if (isOptimizing && body.current?.ariaLabel === 'Plan') body.current.scrollTo(0, 0);
  }, [isOptimizing]);
  if (!session || !state) return null;
  const tab = possibleTabs(session).includes(state.view.tab) ? state.view.tab : 'Plan';
  const Content = CONTENT[tab];
  return (
    <PanelContext.Provider value={{ session, state, derived: session.derived, run }}>
      <style>{STYLES}</style>
      <section
        className="sp"
        aria-label="Seed Plan"
        onKeyDown={event => {
          keepControlKeys(event);
          const command = historyCommand(event);
          if (command) run(command);
        }}
        onKeyUp={keepControlKeys}
      >
        <Patient />
        <Actions />
        <ReviewDialog />
        <QuestionDialog />
        <Failures />
        <TabBar current={tab} />
        <div key={tab} ref={body} className="sp-body" role="tabpanel" aria-label={tab}>
          {tab === 'Plan' && <Warnings tab={tab} />}
          <fieldset disabled={state.search.optimizing !== null}>
            <Content />
          </fieldset>
        </div>
        {/* Below the tab, so that their coming and going moves no control under the pointer. */}
        {tab !== 'Plan' && <Warnings tab={tab} />}
        <footer>{RESEARCH_NOTICE}</footer>
      </section>
    </PanelContext.Provider>
  );
}
