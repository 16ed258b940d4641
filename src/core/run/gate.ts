import { createActor, type AnyActorLogic, type AnyMachineSnapshot } from 'xstate';
import { isWithin, machineOf, type Site } from '../flow/sites.ts';
import { Invalid } from '../params.ts';
import type { Draft } from '../plan/draft.ts';
import { entryAt, findKey, isSameLayout, selectedTab, siteAt, visibleSites, type Layout } from '../plan/layout.ts';
import { changesOf, placeOf } from '../plan/place.ts';
import type { Outcome, Target } from '../request.ts';
import type { Held } from '../tree.ts';
import { preview } from './commit.ts';
import type { Engine } from './engine.ts';
import { checkpointsFor, loopError, passes, redirectOf, returnsFromEnd, type Checkpoint } from './guards.ts';
import { planWish, positionOf, type Wish } from './plan-request.ts';
import { OpenReceipt } from './receipt.ts';

/** A request on its way through the gate. It starts again from the top after every wait, with what it has learnt. */
export interface Request {
  /** As it was made. */
  readonly origin: Wish;
  /** What it is after now, which a redirect changes. */
  wish: Wish;
  readonly receipt: OpenReceipt;
  /** What it was made for. The receipt's result is that of this flow, whatever was shown on the way. */
  target?: Site | undefined;
  /** What checks and questions answered, and which guards have diverted it. */
  readonly answers: Map<string, boolean>;
  /** The guards that sent it elsewhere, in order. */
  readonly detours: { readonly guard: string; readonly screen: string }[];
  /** Set while it is on its way to a divert: the guard, and the wish to take up afterwards. */
  divert?: { readonly guard: string; readonly id: string; readonly resume: Wish } | undefined;
}

export function createRequest(wish: Wish, receipt: OpenReceipt = new OpenReceipt()): Request {
  return { origin: wish, wish, receipt, answers: new Map(), detours: [] };
}

interface Wait {
  readonly request: Request;
  readonly held: Held;
  readonly id: string;
  /** For a question: the entry that it is about. */
  readonly key?: number;
  abort?: () => void;
}

interface Diverted {
  readonly request: Request;
  readonly guard: string;
  readonly site: Site;
  readonly key: number;
}

const isLink = (wish: Wish): boolean => wish.isLink ?? !!wish.steps?.some(({ type }) => type === 'open');

const MAX_DETOURS = 20;
const SUPERSEDED: Outcome = { status: 'superseded' };

/** The one way through: every request meets the same guards here, and waits here when it has to. */
export class Gate {
  readonly #engine: Engine;
  wait: Wait | undefined;
  /** Innermost last. A request made inside a divert's flow leaves it held. */
  diverts: Diverted[] = [];

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  get held(): Held | undefined {
    const divert = this.diverts.at(-1);
    return this.wait?.held ?? (divert && { type: 'divert', guard: divert.guard });
  }

  /** The requests that are held, oldest first. */
  get waiting(): readonly Request[] {
    return [...this.diverts, ...(this.wait ? [this.wait] : [])].map(({ request }) => request);
  }

  run(request: Request): void {
    const engine = this.#engine;
    try {
      if (engine.isStopped) throw new Invalid('The coordinator has stopped.');
      const { key } = request.wish;
      const from = key === undefined ? undefined : positionOf(engine, key);
      if (key !== undefined && !from) return engine.end(request, { status: 'refused', guard: 'stale' });
      const draft = planWish(engine, request.wish, from);
      if (request.wish === request.origin) request.target = draft.target;
      this.#supersede();
      this.#judge(request, draft);
    } catch (error) {
      if (!(error instanceof Invalid)) engine.report(error, { kind: 'request' });
      engine.end(request, { status: 'invalid', reason: error instanceof Error ? error.message : String(error) });
    }
  }

  /** Gives the held question or check its answer. */
  answer(isAllowed: boolean): void {
    const wait = this.#release();
    if (!wait) return;
    wait.request.answers.set(wait.id, isAllowed);
    this.run(wait.request);
  }

  /** Takes up a request whose divert has ended, and withdraws a question that the flows have overtaken. */
  review(layout: Layout): boolean {
    if (this.wait?.key !== undefined && !findKey(layout, this.wait.key)) this.#supersede();
    const divert = this.diverts.at(-1);
    if (!divert || layout.get(divert.site)?.key === divert.key) return false;
    this.diverts.pop();
    this.#engine.children.finish(divert.key);
    this.run(divert.request);
    return true;
  }

  close(): void {
    this.#supersede();
    for (const { request } of this.diverts.splice(0)) this.#engine.end(request, SUPERSEDED);
  }

  #release(): Wait | undefined {
    const wait = this.wait;
    this.wait = undefined;
    wait?.abort?.();
    return wait;
  }

  #supersede(): void {
    const wait = this.#release();
    if (wait) this.#engine.end(wait.request, SUPERSEDED);
  }

  #judge(request: Request, draft: Draft): void {
    const engine = this.#engine;
    const { wish, answers } = request;
    const { isRestoring } = wish;
    let shortenedBy: string | undefined;
    let previewed: { upTo: Site; snapshot: AnyMachineSnapshot } | undefined;

    if (!wish.isCold && returnsFromEnd(draft)) return engine.end(request, { status: 'refused', guard: 'returnable' });

    const pending = checkpointsFor(draft);
    for (const point of pending) {
      const { rule, cursor, params, isLeaving } = point;
      const { site } = cursor;
      // A guard that shortened the draft took with it the entries above.
      const isCut =
        !isLeaving && (!draft.layout.has(site) || cursor.index >= (draft.layout.get(site)!.path?.length ?? 0));
      if (isCut || (isLeaving && wish.isCold)) continue;
      const snapshotOf = (): AnyMachineSnapshot => {
        if (isLeaving) return engine.reading.flows.get(site.owner!)!.snapshot;
        // All the entries of a path are judged by one snapshot, and a link can hold thousands.
        const upTo = cursor.index < 0 ? site.parent! : site;
        if (previewed?.upTo !== upTo) previewed = { upTo, snapshot: preview(draft, engine.reading, site.owner!, upTo) };
        return previewed.snapshot;
      };
      const isPassed = passes(point, snapshotOf, engine);
      if (isPassed && !rule.check) continue;

      const screen = siteAt(isLeaving ? draft.base : draft.layout, cursor);
      const id = JSON.stringify([
        screen.order,
        isLeaving,
        (isLeaving ? screen.leave : screen.enter).indexOf(rule),
        params,
      ]);
      if (isPassed && !answers.has(id)) return this.#check(request, id, point, snapshotOf());
      if (isPassed && answers.get(id)) continue;

      if (rule.confirm) {
        if (answers.get(`${id}?`)) continue;
        if (!answers.has(`${id}?`)) {
          const { confirm } = rule;
          const question = typeof confirm === 'function' ? confirm({ context: snapshotOf().context, params }) : confirm;
          const held: Held = { type: 'question', guard: rule.name, question };
          this.wait = { request, held, id: `${id}?`, key: entryAt(draft.base, cursor).key };
          return;
        }
      } else if (rule.divert && !isRestoring && !answers.has(`${id}>`)) {
        // The check is asked again after the divert, which is there to change its answer.
        answers.set(`${id}>`, true).delete(id);
        // When the way to one divert needs another, the first guard gets its turn again after that one.
        const outer = request.divert;
        if (outer) answers.delete(outer.id);
        request.divert = {
          guard: rule.name,
          id: `${id}>`,
          resume: outer?.resume ?? {
            place: changesOf(draft),
            isLink: isLink(wish),
            shortens: wish.isCold,
          },
        };
        return this.#detour(request, point, { screen: rule.divert });
      } else if (rule.redirect && !isRestoring) {
        return this.#detour(request, point, redirectOf(point, snapshotOf));
      } else if (!isLeaving && this.#shorten(wish, draft, point)) {
        shortenedBy ??= rule.name;
        // What took the place of the entry that was cut has guards of its own.
        pending.push(
          ...checkpointsFor(draft).filter((each) => !pending.some(({ cursor }) => cursor.site === each.cursor.site)),
        );
        continue;
      }
      return engine.end(request, { status: 'refused', guard: rule.name });
    }

    if (shortenedBy && !wish.shortens && !draft.kept.size && isSameLayout(draft.base, draft.layout)) {
      return engine.end(request, { status: 'refused', guard: shortenedBy });
    }
    this.#pass(
      request,
      draft,
      shortenedBy ?? request.detours[0]?.guard ?? (draft.isNotFound ? 'not-found' : undefined),
    );
  }

  /** A link to a later step lands on the last one that its guards allow, and a restored stack keeps its valid prefix. */
  #shorten(wish: Wish, draft: Draft, { rule, cursor }: Checkpoint): boolean {
    const { site, index } = cursor;
    const isForced = !!(wish.isCold ?? wish.shortens);
    // Someone who has closed a divert expects to find the page that was under it.
    if (rule.divert && !isForced) return false;
    if (rule.divert && visibleSites(draft.layout).includes(site))
      wish.onWithheld?.(placeOf(draft.layout, { keptBy: (flow) => draft.kept.get(flow) }));
    if (site.kind === 'tab') {
      if (isForced) draft.update(site.parent!, { selected: selectedTab(draft.base, site.parent!).name });
      return isForced;
    }
    const isLaterStep = site.owner!.parent || index > 0 || !draft.isKept(index < 0 ? site.parent! : site);
    return !!(isForced || (isLaterStep && isLink(wish))) && draft.cut(cursor);
  }

  #check(request: Request, id: string, { rule, cursor, params }: Checkpoint, { context }: AnyMachineSnapshot): void {
    const engine = this.#engine;
    const wait: Wait = { request, held: { type: 'check', guard: rule.name }, id };
    const finish = (isAllowed: boolean): void => engine.schedule(() => this.wait === wait && this.answer(isAllowed));
    this.wait = wait;
    engine.effects.run(() => {
      if (this.wait !== wait) return;
      const logic = machineOf(cursor.site.owner!).implementations.actors[rule.check!] as AnyActorLogic;
      const actor = createActor(logic, { input: { context, params } });
      wait.abort = () => actor.stop();
      actor.subscribe({
        complete: () => finish(!!actor.getSnapshot().output),
        error: (error) => {
          engine.report(error, { kind: 'guard' });
          finish(false);
        },
      });
      actor.start();
    });
  }

  #detour(request: Request, { rule }: Checkpoint, target: Target): void {
    const { detours, wish } = request;
    if (rule.redirect) detours.push({ guard: rule.name, screen: target.screen });
    if (detours.length > MAX_DETOURS) throw loopError(detours.map(({ screen }) => screen));
    request.wish = { steps: [{ type: 'go', ...target }], isCold: wish.isCold };
    this.run(request);
  }

  #pass(request: Request, draft: Draft, redirectedBy: string | undefined): void {
    const engine = this.#engine;
    const { divert } = request;
    engine.commit(draft);

    this.diverts = this.diverts.filter(({ request: held, site, key }) => {
      const isOvertaken = draft.changed().some((each) => !isWithin(each, site)) || (divert && site === draft.target);
      if (isOvertaken) engine.end(held, SUPERSEDED);
      if (isOvertaken && draft.layout.get(site)?.key !== key) engine.children.finish(key);
      return !isOvertaken;
    });

    if (!divert)
      return engine.end(request, redirectedBy ? { status: 'redirected', guard: redirectedBy } : { status: 'done' });
    const site = draft.target!;
    this.diverts.push({ request, guard: divert.guard, site, key: engine.reading.layout.get(site)?.key ?? NaN });
    engine.announce(request.origin, { status: 'redirected', guard: divert.guard });
    Object.assign(request, { origin: { ...request.origin, onEnd: undefined }, wish: divert.resume, divert: undefined });
  }
}
