import { expect, test } from 'vitest';
import { done, editor, run } from './sample-app.ts';

test('with nothing unsaved, the host may leave at once', () => {
  const { nav } = run({ url: '/calendar/edit' });
  const tree = nav.getTree();
  expect([nav.askToLeave().outcome, nav.getTree() === tree]).toEqual([done, true]);
});

test.each([
  [true, 'done'],
  [false, 'refused'],
])(
  'a draft in another tab is asked about, and the answer %s ends it as %s with every screen in place',
  (leave, status) => {
    const { nav } = run({ url: '/calendar/edit' });
    nav.actorOf(editor)!.send({ type: 'type', text: 'draft' });
    nav.select('home');
    const { stack } = nav.getTree();
    const receipt = nav.askToLeave();
    expect([receipt.outcome, nav.getTree().held?.type]).toEqual([undefined, 'question']);
    nav.answer(leave);
    expect([receipt.outcome?.status, nav.getTree().stack === stack]).toEqual([status, true]);
  },
);
