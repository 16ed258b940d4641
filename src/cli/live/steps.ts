import type { LiveStep } from '../../testing/index.ts';

/** The names of fields and keys whose values stay out of reports and models. */
export const SECRET =
  /pass(word|code|phrase)?$|password|passwd|pwd|token|secret|jwt|authorization|cookie|api.?key|credential|session.?id/i;

export const isReload = (step: LiveStep): boolean => 'browser' in step && step.browser === 'reload';

/** The step with nothing going wrong in it. */
export function untroubled({ fail: _fail, hang: _hang, offline: _offline, ...step }: LiveStep): LiveStep {
  return step;
}

export const isTroubled = ({ fail, hang, offline }: LiveStep): boolean => !!(fail ?? hang ?? offline);

function describeDeed(step: LiveStep): string {
  if ('open' in step) return `open ${step.open}`;
  if ('press' in step) return `press "${step.press}"${step.nth ? ` (number ${step.nth + 1})` : ''}`;
  if ('key' in step) return `press ${step.key}${step.in === undefined ? '' : ` in "${step.in}"`}`;
  if ('wait' in step) return `wait ${step.wait} ms`;
  if ('finish' in step) return `let ${step.finish} end`;
  if ('browser' in step) return { back: 'browser Back', forward: 'browser Forward', reload: 'reload' }[step.browser];
  const values = Object.entries(step.fill).map(
    ([label, value]) => `"${label}" with ${SECRET.test(label) ? '•••' : value}`,
  );
  return `fill ${values.join(', ')}`;
}

export function describeStep(step: LiveStep): string {
  return [
    describeDeed(step),
    step.confirm === false && 'and cancel',
    step.fail && `and ${step.fail} fails`,
    step.hang && `and ${step.hang} hangs`,
    step.offline && 'while offline',
  ]
    .filter(Boolean)
    .join(', ');
}
