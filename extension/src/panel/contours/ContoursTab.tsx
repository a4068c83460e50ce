import * as React from 'react';
import type { Roi } from '@core/anatomy';
import { countOf } from '@core/base';
import { chosenRoi, roisOf, currentTube } from '../../contouring/edit';
import { findLevels, gapsIn } from '../../contouring/levels';
import { stackInView, tryStack, type Stack } from '../../contouring/stack';
import { hasUnsavedContours, needsStoring } from '../../contouring/stored';
import { hasPacs } from '../../pacs/request';
import type { ContourTool } from '../../service/state/contouring';
import { usePanel } from '../context';
import { NumberField } from '../controls/NumberField';
import { TextField } from '../controls/TextField';
import { ImageOffers } from '../images/ImageOffers';
import { StackCard } from '../images/StackCard';
import { TransferCard } from '../images/TransferCard';
import styles from './contours.css';
import { SurrogateUrethra } from '../plan/SurrogateUrethra';
import { PlanFollows } from './PlanFollows';
import { RoiList } from './RoiList';

const HINTS: Record<ContourTool, string> = {
  draw: 'Drag around the structure. A new outline replaces one that it overlaps. To correct one, start and end on it.',
  points:
    'Click around the structure, then on the first point. Backspace takes back a point, and Esc drops them all.',
  push: 'Press inside or outside an outline, and push it with the circle.',
  urethra:
    'Click the middle of the urethra on a few slices, from base to apex. The urethra becomes a tube through the crosses. A click moves or adds the cross on its slice.',
};

function ToolButton({
  tool,
  children,
}: {
  tool: ContourTool;
  children: string;
}): React.ReactElement {
  const { state, run } = usePanel();
  const isOn = state.contouring.tool === tool;
  return (
    <button aria-pressed={isOn} onClick={() => run('useTool', { tool: isOn ? null : tool })}>
      {children}
    </button>
  );
}

function RoiEditor({ roi, stack }: { roi: Roi; stack: Stack | null }): React.ReactElement {
  const { state, run } = usePanel();
  const { tool } = state.contouring;
  const gaps = stack ? gapsIn(findLevels(roi, stack) ?? [], stack) : [];
  const empty = gaps.flatMap(gap => gap.depths).length;
  return (
    <div className="sp-card sp-roi-editor" role="group" aria-label="Chosen structure">
      <TextField
        key={roi.number}
        label="Name"
        text={roi.name}
        commit={name => run('renameRoi', { name })}
      />
      <div className="sp-row sp-even">
        <ToolButton tool="draw">Draw</ToolButton>
        <ToolButton tool="points">Click points</ToolButton>
        <ToolButton tool="push">Push</ToolButton>
      </div>
      <div className="sp-row sp-even">
        {(['base', 'apex'] as const).map(from => (
          <button
            key={from}
            title={`Gives this slice the nearest outline on the ${from} side`}
            onClick={() => run('copyOutline', { from })}
          >
            Copy from {from} side
          </button>
        ))}
      </div>
      <div className="sp-row sp-even sp-roi-actions">
        <button onClick={() => run('interpolate')}>Interpolate</button>
        <button onClick={() => run('clearSlice')}>Clear slice</button>
        <button onClick={() => run('deleteRoi')}>Delete structure</button>
      </div>
      <p className="sp-muted">
        {tool && tool !== 'urethra'
          ? HINTS[tool]
          : 'Draw on a few slices, the first and last among them. Then interpolate.'}
      </p>
      {empty > 0 && (
        <p className="sp-gaps">{countOf(empty, 'slice')} between contours still empty.</p>
      )}
    </div>
  );
}

function ContourEditor(): React.ReactElement {
  const { session, state, derived, run } = usePanel();
  const { tool, isStoring } = state.contouring;
  const { diameterMm } = currentTube(session) ?? state.contouring;
  const found = tryStack(() => stackInView(session));
  const stack = typeof found === 'string' ? null : found;
  const roi = chosenRoi(session);
  const has = (name: RegExp): boolean => roisOf(session).some(known => name.test(known.name));
  // Elsewhere a stray drag would change a contour unseen.
  React.useEffect(
    () => () => {
      if (session.state.contouring.tool) run('useTool', { tool: null });
    },
    [session, run]
  );
  return (
    <>
      <style>{styles}</style>
      {!stack && <p className="sp-warnings">{found as string}</p>}
      {roi ? <RoiList stack={stack} /> : <p>There are no contours yet. Start with the prostate.</p>}
      <div className="sp-row">
        {!derived.anatomy && !has(/^prostate$/i) && (
          <button
            className="sp-primary"
            disabled={!stack}
            onClick={() => run('addRoi', { name: 'Prostate' })}
          >
            Draw the prostate
          </button>
        )}
        {roi && !has(/rect/i) && (
          <button onClick={() => run('addRoi', { name: 'Rectum' })}>Add rectum</button>
        )}
        {roi && <button onClick={() => run('addRoi', { name: 'Structure' })}>Add structure</button>}
        {roi && (
          <button
            title="Such as a lesion that was drawn on MRI"
            onClick={() => run('openTransfer')}
          >
            Bring over an ROI
          </button>
        )}
      </div>
      <ImageOffers />
      {roi && <RoiEditor roi={roi} stack={stack} />}
      {roi && (
        <>
          <h3>Urethra</h3>
          <div className="sp-tube">
            <ToolButton tool="urethra">Place by clicks</ToolButton>
            {tool === 'urethra' && (
              <NumberField
                label="Diameter"
                unit="mm"
                value={diameterMm}
                range={[2, 15]}
                commit={value => run('setUrethraDiameter', { diameterMm: value })}
              />
            )}
          </div>
          {tool === 'urethra' && <p className="sp-muted">{HINTS.urethra}</p>}
          <SurrogateUrethra />
        </>
      )}
      {state.study.structures && (
        <div className="sp-row sp-contour-actions">
          <span className="sp-muted">
            {hasUnsavedContours(state)
              ? 'Contours not saved'
              : needsStoring(state)
                ? 'Traced from a SEG'
                : 'Contours saved'}
          </span>
          {hasPacs(session) && (
            <button
              disabled={!needsStoring(state) || isStoring}
              onClick={() => run('saveContours')}
            >
              {isStoring ? 'Saving…' : 'Save contours'}
            </button>
          )}
          <button
            onClick={() =>
              run(hasPacs(session) || !needsStoring(state) ? 'downloadContours' : 'saveContours')
            }
          >
            Download
          </button>
        </div>
      )}
      <PlanFollows />
    </>
  );
}

export function ContoursTab(): React.ReactElement {
  const { stacking, transfer } = usePanel().state;
  const { series, isRequested } = stacking;
  if (series && (!series.isVolume || isRequested))
    return <StackCard key={series.uid} series={series} />;
  return transfer.isOpen ? <TransferCard /> : <ContourEditor />;
}
