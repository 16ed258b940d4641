import type { ReactNode } from 'react';
import type { QuestionProps } from './components.ts';

export function QuestionForm({ question, onAnswer, messageId }: QuestionProps): ReactNode {
  return (
    <div className="navchart-question">
      <h2>{question.title}</h2>
      <p id={messageId}>{question.message}</p>
      <button type="button" onClick={() => onAnswer(false)}>
        {question.stay}
      </button>
      <button type="button" onClick={() => onAnswer(true)}>
        {question.leave}
      </button>
    </div>
  );
}
