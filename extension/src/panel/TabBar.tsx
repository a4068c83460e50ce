import * as React from 'react';
import { usePanel } from './context';
import { possibleTabs, shownTabs, warningsByTab, type Tab } from './tabs';

export function TabBar({ current }: { current: Tab }): React.ReactElement {
  const { session, run } = usePanel();
  const tabs = shownTabs(session);
  const hidden = possibleTabs(session).filter(tab => !tabs.includes(tab));
  const warnings = warningsByTab(session);
  const onKeyDown = (event: React.KeyboardEvent<HTMLElement>): void => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    const next = (tabs.indexOf(current) + step + tabs.length) % tabs.length;
    run('setView', { tab: tabs[next] });
    (event.currentTarget.children[next] as HTMLElement).focus();
  };
  return (
    <div className="sp-tabs">
      <div role="tablist" aria-label="Parts of the panel" onKeyDown={onKeyDown}>
        {tabs.map(tab => (
          <button
            key={tab}
            role="tab"
            aria-selected={tab === current}
            tabIndex={tab === current ? 0 : -1}
            // The status line has the sign for Plan.
            {...(tab !== 'Plan' &&
              !!warnings[tab]?.length && { className: 'sp-warned', title: 'Has warnings' })}
            onClick={() => run('setView', { tab })}
          >
            {tab}
          </button>
        ))}
      </div>
      {hidden.length > 0 && (
        <button
          aria-label="More tabs"
          title={hidden.join(', ')}
          onClick={() => run('setView', { showsAllTabs: true })}
        >
          More…
        </button>
      )}
    </div>
  );
}
