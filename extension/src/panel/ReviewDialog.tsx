import * as React from 'react';
import { describeCounts } from '@core/report';
import { seedModelOf } from '@core/settings';
import { nameToStore } from '../commands/save';
import { listReviewFindings } from '../service/reviewFindings';
import { usePanel } from './context';
import { Dialog } from './controls/Dialog';
import { Patient } from './Patient';

const NOT_ASKED =
  'The PACS could not be asked for newer plans, so a colleague may have replaced this one.';

/** Says whose plan it is and what is wrong with it, and asks before a review is stored. */
export function ReviewDialog(): React.ReactElement | null {
  const {
    session,
    state,
    derived: { plan },
    run,
  } = usePanel();
  const { asked } = state.review;
  if (!asked || !plan) return null;
  const { review, listIs } = asked;
  const verb = review.status === 'APPROVED' ? 'Approve' : 'Reject';
  const findings = [...(listIs === 'old' ? [NOT_ASKED] : []), ...listReviewFindings(session)];
  const answer = (confirmed: boolean): void => run('answerReview', { confirmed });
  const { isotope, name } = seedModelOf(plan.settings);
  return (
    <Dialog
      title={`${verb} this plan?`}
      agree={findings.length && verb === 'Approve' ? 'Approve anyway' : verb}
      isWaiting={listIs === 'loading'}
      answer={answer}
    >
      <Patient />
      <p>
        “{nameToStore(session)}”: {describeCounts(plan)}, {plan.settings.prescriptionGy} Gy,{' '}
        {isotope}, {name}
      </p>
      <p>Reviewer: {review.reviewer}</p>
      {findings.length > 0 && (
        <ul className="sp-warnings" aria-label="What is wrong">
          {findings.map(finding => (
            <li key={finding}>{finding}</li>
          ))}
        </ul>
      )}
      {listIs === 'loading' ? (
        <p className="sp-muted">Asking the PACS for newer plans…</p>
      ) : (
        !findings.length && <p className="sp-met">✓ Every goal is met, and no rule is broken.</p>
      )}
    </Dialog>
  );
}
