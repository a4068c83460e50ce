import { openingWarnings, structureSetWarnings } from '@core/rt';
import { goalProblems, goalWarnings, planWarnings, strengthWarnings } from '@core/evaluate';
import { resultFingerprint } from '@core/implant';
import { supersededWarnings } from '@core/report';
import { contouringWarnings } from '../contouring/warnings';
import { implantWarnings } from './implant';
import type { Session } from './Session';

/** What the reader of the current plan must know. The panel and the report both show these. */
export function warningsOf(session: Session): string[] {
  const { state, derived } = session;
  const { settings, origin } = state.work;
  const { anatomy, plan, evaluation } = derived;
  const warnings = [
    ...supersededWarnings(derived.storedHeader),
    ...(anatomy?.warnings ?? []),
    ...contouringWarnings(session),
    ...strengthWarnings(settings),
  ];
  if (!anatomy || !plan || !evaluation) return warnings;
  if (origin)
    warnings.push(
      ...openingWarnings({ ...origin, plan }),
      ...structureSetWarnings({ header: origin.header, plan }, anatomy)
    );
  warnings.push(
    ...planWarnings(plan, anatomy),
    ...goalProblems(plan.settings, anatomy, evaluation),
    ...implantWarnings(session),
    ...(derived.doseComparison?.warnings ?? [])
  );
  // After an edit the table alone shows what is missed: what bound the optimizer no longer applies.
  const isAsOptimized =
    plan.kind === 'template' && state.search.lastOptimized === resultFingerprint(plan);
  return isAsOptimized ? [...warnings, ...goalWarnings(plan, anatomy, evaluation, true)] : warnings;
}
