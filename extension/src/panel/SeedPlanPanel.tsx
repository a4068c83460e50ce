import * as React from 'react';
import { RESEARCH_NOTICE } from '@core/base';
import type { Run } from '../commands/run';
import { foundPlanOf, hasCt } from '../service/implant';
import type { SeedPlanService } from '../service/SeedPlanService';
import type { Session } from '../service/Session';
import { TABS, type View } from '../service/state/view';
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

const CONTENT: Record<View['tab'], React.ComponentType> = {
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

/** Found seeds are in no needles, so the two tabs share one place. */
function tabsOf(session: Session): View['tab'][] {
  const isFinding = session.state.view.tab === 'Seeds' && hasCt(session);
  const absent = foundPlanOf(session) || isFinding ? 'Needles' : 'Seeds';
  return TABS.filter(tab => tab !== absent);
}

function Tabs({
  tabs,
  current,
  choose,
}: {
  tabs: View['tab'][];
  current: View['tab'];
  choose(tab: View['tab']): void;
}): React.ReactElement {
  const onKeyDown = (event: React.KeyboardEvent<HTMLElement>): void => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    const next = (tabs.indexOf(current) + step + tabs.length) % tabs.length;
    choose(tabs[next]);
    (event.currentTarget.children[next] as HTMLElement).focus();
  };
  return (
    <div className="sp-tabs" role="tablist" aria-label="Parts of the panel" onKeyDown={onKeyDown}>
      {tabs.map(tab => (
        <button
          key={tab}
          role="tab"
          aria-selected={tab === current}
          tabIndex={tab === current ? 0 : -1}
          onClick={() => choose(tab)}
        >
          {tab}
        </button>
      ))}
    </div>
  );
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
  if (!session || !state) return null;
  const tabs = tabsOf(session);
  const tab = tabs.includes(state.view.tab) ? state.view.tab : 'Plan';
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
        <Tabs tabs={tabs} current={tab} choose={next => run('setView', { tab: next })} />
        <div key={tab} className="sp-body" role="tabpanel" aria-label={tab}>
          <Warnings />
          <fieldset disabled={state.search.optimizing !== null}>
            <Content />
          </fieldset>
        </div>
        <footer>{RESEARCH_NOTICE}</footer>
      </section>
    </PanelContext.Provider>
  );
}
