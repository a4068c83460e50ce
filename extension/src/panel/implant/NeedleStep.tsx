import * as React from 'react';
import { countOf, fixed, messageOf, round } from '@core/base';
import {
  holeLabel,
  listNeedleChanges,
  recordOf,
  retractionMm,
  type Needle,
  type PlanUnderWay,
} from '@core/implant';
import { describeOffset, describeSide, letterCaseOf, RETRACTION_CONVENTION } from '@core/report';
import { usePanel } from '../context';
import { parseTyped } from '../controls/NumberField';

const FIELDS = [
  { key: 'leftMm', label: 'Left', opposite: 'right' },
  { key: 'posteriorMm', label: 'Posterior', opposite: 'anterior' },
  { key: 'deeperMm', label: 'Deeper', opposite: 'shallower' },
] as const;

const STEPS: Record<string, number | undefined> = { PageUp: -1, PageDown: 1 };

function recordedTexts(needle: Needle): string[] {
  const record = recordOf(needle);
  return FIELDS.map(({ key }) => (record[key] ? String(record[key]) : ''));
}

/** What is typed of one needle. It starts afresh for each needle and each record. */
function useTypedError(needle: Needle): [string[], (texts: string[]) => void] {
  const key = JSON.stringify([recordOf(needle), needle.implanted]);
  const [typed, setTyped] = React.useState({ key: '', texts: [''] });
  if (typed.key && typed.key !== key) setTyped({ key: '', texts: [''] });
  return [
    typed.key === key ? typed.texts : recordedTexts(needle),
    texts => setTyped({ key, texts }),
  ];
}

/** One needle: where it is to go, and a form for where it went. Enter records it and shows the next. */
export function NeedleStep({
  plan,
  needle,
}: {
  plan: PlanUnderWay;
  needle: Needle;
}): React.ReactElement {
  const { state, run } = usePanel();
  const isAsking = Boolean(state.messages.question);
  const { template, needles } = plan;
  const [texts, setTexts] = useTypedError(needle);
  const [problem, setProblem] = React.useState<string | null>(null);
  const firstField = React.useRef<HTMLInputElement>(null);
  React.useEffect(() => {
    // The arrow keys go on from tab to tab, so those keep the focus.
    if (isAsking || document.activeElement?.matches('[role="tab"]')) return;
    // A dialog that has just closed keeps the focus from the page until the next frame.
    const frame = requestAnimationFrame(() => firstField.current?.focus());
    return () => cancelAnimationFrame(frame);
  }, [isAsking]);

  const neighbour = (step: number): Needle | undefined => needles[needles.indexOf(needle) + step];
  const go = (step: number): void => {
    const hole = neighbour(step);
    setProblem(null);
    if (hole) run('selectHole', { hole });
  };
  const submit = (event: React.FormEvent): void => {
    event.preventDefault();
    try {
      const [leftMm, posteriorMm, deeperMm] = FIELDS.map(({ label }, i) =>
        texts[i].trim() ? parseTyped(label, texts[i]) : 0
      );
      setProblem(null);
      if (needle.implanted)
        run('recordError', { hole: needle, offsetMm: [leftMm, posteriorMm], deeperMm });
      else run('recordNeedle', { needle: needle.number, leftMm, posteriorMm, deeperMm });
      firstField.current?.focus();
    } catch (error) {
      setProblem(messageOf(error));
    }
  };
  const onKeyDown = (event: React.KeyboardEvent): void => {
    // A key that is held down must not record one needle after another.
    if (event.key === 'Enter' && event.repeat) event.preventDefault();
    if (event.key.toLowerCase() === 'r' && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      event.stopPropagation();
      if (texts.join() === recordedTexts(needle).join()) run('replan');
      else setProblem('Record this error with Enter first, or clear it.');
    }
    const step = STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    event.stopPropagation();
    go(step);
  };
  const stepButton = (step: number, label: string, sign: string): React.ReactElement => (
    <button
      type="button"
      aria-label={label}
      title={`${label} (Page ${step < 0 ? 'Up' : 'Down'})`}
      tabIndex={-1}
      disabled={!neighbour(step)}
      onClick={() => go(step)}
    >
      {sign}
    </button>
  );

  const depthsMm = needle.planes.map(plane => round(plane * template.seedPitchMm, 1));
  const letterCase = letterCaseOf(template, needle.column);
  const change = listNeedleChanges(plan).find(each => each.needle === needle.number);
  const remark = needle.implanted
    ? `Implanted ${describeOffset(needle) || 'as planned'}.`
    : change && `${change.instruction}.`;
  return (
    <form
      className="sp-card sp-step"
      aria-label="Current needle"
      onSubmit={submit}
      onKeyDown={onKeyDown}
    >
      <div className="sp-row sp-spread">
        {stepButton(-1, 'Previous needle', '‹')}
        <strong aria-live="polite">
          Needle {needle.number} in {holeLabel(template, needle)}
        </strong>
        {stepButton(1, 'Next needle', '›')}
      </div>
      <p title={RETRACTION_CONVENTION}>
        Retraction <b>{fixed(retractionMm(template, needle), 1).replace('-', '−')} mm</b>,{' '}
        {countOf(needle.planes.length, 'seed')}
        <small>
          {letterCase && `${letterCase} ${template.columnLabels[needle.column]}, `}
          {describeSide(template, needle)}; seeds at {depthsMm.join(', ')} mm
        </small>
      </p>
      {remark && <p className={needle.implanted ? undefined : 'sp-changed'}>{remark}</p>}
      <div className="sp-stacked">
        {FIELDS.map(({ label, opposite }, i) => (
          <label key={label} title={`How far from its planned place. Negative is ${opposite}.`}>
            {label} (mm)
            <input
              ref={i ? undefined : firstField}
              type="text"
              inputMode="decimal"
              autoComplete="off"
              placeholder="0"
              value={texts[i]}
              onChange={event => setTexts(texts.with(i, event.target.value))}
            />
            <small>− is {opposite}</small>
          </label>
        ))}
      </div>
      <small>Keys: Enter records, Page Up and Down step, R replans.</small>
      {problem && (
        <p className="sp-withdrawn" role="alert">
          {problem}
        </p>
      )}
      <div className="sp-row sp-even">
        <button className="sp-secondary">
          {needle.implanted
            ? 'Correct the record'
            : texts.some(text => text.trim())
              ? 'Went in with this error'
              : 'Went as planned'}
        </button>
        {needle.implanted && (
          <button type="button" onClick={() => run('withdrawRecord', { needle: needle.number })}>
            It is not in
          </button>
        )}
      </div>
    </form>
  );
}
