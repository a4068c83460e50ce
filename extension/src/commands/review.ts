import type { Review } from '@core/rt';
import { fetchNewObjects } from '../pacs/refresh';
import type { Session } from '../service/Session';
import { requireSaveable, save } from './save';

export const reviewCommands = {
  async lookForNewPlans(session: Session): Promise<void> {
    await fetchNewObjects(session);
  },

  nameReviewer(session: Session, { text }: { text: string }): void {
    session.update({ review: { reviewer: text } });
  },

  /** A colleague may have stored or reviewed a plan meanwhile, so the PACS is asked before the reviewer is. */
  async askReview(session: Session, { status, reviewer }: Review): Promise<void> {
    const review = { status, reviewer: reviewer.trim() };
    requireSaveable(session, review);
    session.update({ review: { asked: { review, listIs: 'loading' } } });
    const listIs = (await fetchNewObjects(session)) ? 'fresh' : 'old';
    if (session.state.review.asked?.review === review)
      session.update({ review: { asked: { review, listIs } } });
  },

  async answerReview(session: Session, { confirmed }: { confirmed: boolean }): Promise<void> {
    const { asked } = session.state.review;
    session.update({ review: { asked: null } });
    if (asked && confirmed) await save(session, { review: asked.review });
  },
};
