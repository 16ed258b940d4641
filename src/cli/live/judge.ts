// What is wrong in one step. Dead ends and reloads take more than a look, and are in run.ts.
import type { AnyFlow } from '../../core/index.ts';
import type { ExploreOptions, Fault, LiveStep } from '../../testing/index.ts';
import { findBrokenInvariants } from './page/invariants.ts';
import type { SeenError, Sight } from './page/sight.ts';
import { decode } from './page/values.ts';
import { describeStep, untroubled } from './steps.ts';

export type Finding = Pick<Fault, 'kind' | 'subject' | 'message'>;

/** One bad link or one error is met with many ids. */
export function idOf({ kind, subject }: Pick<Finding, 'kind' | 'subject'>): string {
  return `${kind} ${kind === 'link' || kind === 'error' ? subject.replace(/\d+/g, '0') : subject}`;
}

export interface Rules extends Pick<ExploreOptions, 'invariants' | 'lostOnReload'> {
  /** The actions that the model lets navigate. */
  readonly accept?: readonly string[] | undefined;
}

export interface Turn {
  readonly before: Sight | undefined;
  readonly step: LiveStep;
  readonly after: Sight;
}

export const screenOf = (sight: Sight | undefined): string | undefined => sight?.app?.front?.name;

function doerOf({ before, step }: Turn): string {
  const where = screenOf(before) ?? before?.address;
  if ('press' in step) return `"${step.press}" on "${where}"`;
  return `The step \`${describeStep(untroubled(step))}\`${'open' in step ? '' : ` on "${where}"`}`;
}

/** The user's own typing in the address bar, and the browser's buttons, are not the app's links. */
function links(turn: Turn): Finding[] {
  const { before, step, after } = turn;
  if ('open' in step || 'browser' in step) return [];
  const control =
    'press' in step
      ? before?.controls.find(({ name, nth }) => name === step.press && nth === (step.nth ?? 0))
      : undefined;
  const missing = (url: string, why: string): Finding[] => [
    { kind: 'link', subject: url, message: `${doerOf(turn)} leads to ${url}, ${why}.` },
  ];
  for (const { outcome, source, steps } of after.log.requests) {
    if (source === 'history' || (source === 'start' && !control?.href)) continue;
    const url = steps.find((each) => each.type === 'open')?.url ?? control?.href;
    if (outcome.status === 'redirected' && outcome.guard === 'not-found')
      return missing(url ?? after.address, 'which no screen has');
    if (outcome.status !== 'invalid') continue;
    const message = `${doerOf(turn)} makes a request that is invalid: ${outcome.reason}`;
    return [{ kind: 'link', subject: url ?? outcome.reason, message }];
  }
  if (!control?.href) return [];
  if (after.status === 404) return missing(control.href, 'which the server does not have');
  const isNew = after.app?.front?.key !== before?.app?.front?.key;
  const isNotFound =
    (after.app?.load === 'notFound' && isNew) || after.log.errors.some(({ name }) => name === 'NotFound');
  return isNotFound ? missing(control.href, 'whose load finds nothing') : [];
}

/** A control may tell several flows, or do its work by a request. It is idle only if nothing came of it. */
function events(turn: Turn): Finding[] {
  const { events, requests } = turn.after.log;
  const own = events.filter(({ isDirect }) => isDirect);
  if (!own.length || requests.length || own.some(({ transitions }) => transitions !== 'none')) return [];
  const { type, flow } = own[0]!;
  const message = `${doerOf(turn)} sends ${type} to "${flow}", and no mode of that screen, nor any state above it, has a transition for it.`;
  return [{ kind: 'event', subject: `${type} on ${screenOf(turn.before)}`, message }];
}

function describeError({ kind, name, message, service }: SeenError, screen: string | undefined): Finding {
  const where = screen === undefined ? '' : ` on "${screen}"`;
  if (kind === 'service')
    return {
      kind: 'error',
      subject: service?.name ?? message,
      message: `Nothing handles the failure of ${service ? `"${service.name}"` : 'a service'}${where} (${message}). Give it an \`onError\`.`,
    };
  const leads: Record<string, string> = {
    screen: 'A screen throws',
    uncaught: 'An error is not caught',
    action: 'An action throws',
    guard: 'A guard or an `assign` throws',
  };
  const lead = leads[kind] ?? `The coordinator reports a ${kind} error`;
  return { kind: 'error', subject: message, message: `${lead}${where}: ${name}: ${message}` };
}

function errors({ step, after }: Turn): Finding[] {
  const { errors, requests, readMadeUpError } = after.log;
  const isFault = ({ kind, name, handled, service, isInjected }: SeenError): boolean => {
    // A load that fails shows the view's failure, and a check that fails refuses.
    if (handled || (service && service.flow === undefined)) return false;
    if (kind === 'service') return handled === false;
    if (kind === 'request' && requests.some(({ outcome }) => outcome.status === 'invalid')) return false;
    // To throw a failed request to the nearest boundary is how a screen that suspends handles it.
    if (kind === 'screen' && isInjected) return false;
    // A browser grants some things only to a person, and a made-up error may lack what the app's own have.
    return name !== 'NotAllowedError' && !(step.fail && readMadeUpError);
  };
  return errors.filter(isFault).map((error) => describeError(error, screenOf(after) ?? after.address));
}

function pathOf(address: string): string {
  const path = address.replace(/^[^#]*#(?=\/)/, '').split(/[?#]/)[0]!;
  return URL.canParse(path, 'http://app') ? new URL(path, 'http://app').pathname.replace(/\/$/, '') : path;
}

function urls({ after: { app, address, pending } }: Turn): Finding[] {
  const screen = app?.front?.name;
  if (!app || !screen || app.held || pending.length || app.load === 'notFound') return [];
  const fault = (problem: string): Finding[] => [
    {
      kind: 'url',
      subject: screen,
      message: `"${screen}" is shown at ${app.ownsAddress ? address : app.address}, ${problem}.`,
    },
  ];
  if (app.ownsAddress && pathOf(address) !== pathOf(app.address)) return fault(`and its URL is ${app.address}`);
  if (!app.hasOwnUrl || app.opens.includes(screen)) return [];
  return fault(app.opens.length ? `which leads to "${app.opens.at(-1)}"` : 'which leads to no screen');
}

function invariants({ after: { brokenInvariants = [], facts } }: Turn, rules: Rules): Finding[] {
  const contextOf = ({ id }: AnyFlow): unknown => facts!.contexts[id] && decode(facts!.contexts[id]);
  const broken = facts ? findBrokenInvariants(rules.invariants, facts.tree, contextOf) : brokenInvariants;
  return broken.map((subject) => ({ kind: 'invariant', subject, message: `This does not hold: ${subject}` }));
}

function assumptions({ after }: Turn, { accept = [] }: Rules): Finding[] {
  const { lapse, held } = after.app ?? {};
  const actions = after.log.actions.filter((action) => !accept.includes(action));
  const findings = actions.map((subject) => ({
    subject,
    message: `The action "${subject}" navigates, and the check of the charts assumes that no action does. Use a transition, or the \`navigate\` action.`,
  }));
  if (lapse && !held)
    findings.push({
      subject: lapse.guard,
      message: `"${lapse.screen}" stays although its guard "${lapse.guard}" no longer holds. The guard reads something that the flow is not told of, such as a store.`,
    });
  return findings.map((finding) => ({ kind: 'assumption', ...finding }));
}

export function judge(turn: Turn, rules: Rules): Finding[] {
  return [errors, links, events, urls, invariants, assumptions].flatMap((check) => check(turn, rules));
}
