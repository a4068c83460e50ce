import { hasUnsavedContours } from '../contouring/stored';
import { serviceOf } from '../service/SeedPlanService';
import type { Session } from '../service/Session';
import type { Question } from '../service/state/messages';

const waiting = new WeakMap<Session, (agrees: boolean) => void>();

/** Ends the command, as a cancelled task does, unless the user agrees. */
export async function askFirst(session: Session, question: Question): Promise<void> {
  waiting.get(session)?.(false);
  const agrees = serviceOf(session.ohif).hasPanel
    ? await new Promise<boolean>(resolve => {
        waiting.set(session, resolve);
        session.update({ messages: { question } });
      })
    : window.confirm(`${question.title}\n\n${question.text}`);
  session.signal.throwIfAborted();
  if (!agrees) throw new DOMException('The user did not agree.', 'AbortError');
}

/** Asks before a command puts away the plan or the contours, if they are not saved. */
export async function askBeforeLosing(
  session: Session,
  goes: { plan: boolean; contours: boolean },
  agree: string
): Promise<void> {
  const unsaved = [
    goes.plan && session.derived.isUnsaved && 'the current plan',
    goes.contours && hasUnsavedContours(session.state) && 'the contours',
  ].filter(Boolean);
  if (unsaved.length)
    await askFirst(session, {
      title: 'Discard unsaved work?',
      text: `You have not saved ${unsaved.join(' or ')}. If you go on, Undo brings your work back, but only until you reload the page.`,
      agree,
    });
}

export const askCommands = {
  answerQuestion(session: Session, { agrees }: { agrees: boolean }): void {
    const answer = waiting.get(session);
    waiting.delete(session);
    session.update({ messages: { question: null } });
    answer?.(agrees);
  },
};
