import { guardModeOf, isCold } from './decide/intent.ts';
import { leadsSomewhere } from './decide/plan.ts';
import { countEntries, frontStack, screensOf, selectedTab } from './plan/layout.ts';
import type { Step } from './request.ts';
import type { Engine } from './run/engine.ts';

/** Does what Android's Back does in a native app. False when there is nothing to do, and the shell may close. */
export function systemBack(engine: Engine): boolean {
  const { layout, waiting } = engine;
  const ask = (step: Step): string | undefined =>
    engine.request({ kind: 'call', steps: [step], source: 'gesture' }).outcome?.status;

  if (waiting.wait && !isCold(guardModeOf(waiting.wait.request.intent))) {
    if (waiting.wait.held.type === 'question') engine.answer('question', false);
    else engine.cancel();
    return true;
  }
  if (leadsSomewhere(engine, { type: 'back' })) {
    ask({ type: 'back' });
    return true;
  }
  const stack = frontStack(layout);
  // The screen has `back: false`.
  const screens = screensOf(layout, stack).filter(({ options }) => !options.layout);
  if (countEntries(layout, screens) > 1) return true;
  const tabs = stack.chain.findLast((site) => site.kind === 'tabs' && selectedTab(layout, site) !== site.tabs[0]);
  return !!tabs && ask({ type: 'select', tab: tabs.tabs[0]!.name }) !== 'refused';
}
