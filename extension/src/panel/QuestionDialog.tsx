import * as React from 'react';
import { usePanel } from './context';
import { Dialog } from './controls/Dialog';

export function QuestionDialog(): React.ReactElement | null {
  const { state, run } = usePanel();
  const { question } = state.messages;
  if (!question) return null;
  const answer = (agrees: boolean): void => run('answerQuestion', { agrees });
  return (
    <Dialog title={question.title} agree={question.agree} answer={answer}>
      {question.text.split('\n\n').map(paragraph => (
        <p key={paragraph}>{paragraph}</p>
      ))}
    </Dialog>
  );
}
