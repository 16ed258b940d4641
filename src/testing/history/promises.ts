// What history promises, checked move by move from outside the history code.
import { machineOf, visibleSites, type Layout, type Site } from '../../core/internal.ts';
import type { Reading } from '../../core/ports/model.ts';
import { frontSite } from '../model/front.ts';
import { invalidReasons, type Trace } from '../model/trace.ts';
import type { Move } from '../move.ts';
import { serialize } from '../serialize.ts';
import type { Browser } from './browser.ts';

export interface Breach {
  readonly subject: string;
  readonly message: string;
}

/** One time through a child flow. A reload, Back or Forward can take it up again. */
interface Visit {
  isFinished: boolean;
}

function sightOf(layout: Layout): string {
  return visibleSites(layout)
    .map((site) => {
      const { key, params, path } = layout.get(site)!;
      return `${key}${serialize(params)}${path?.map((entry) => entry.key + serialize(entry.params)).join() ?? ''}`;
    })
    .join();
}

export class Promises {
  readonly #browser: Browser;
  /** By the index of each entry: the flows that it showed. */
  readonly #shown: (Map<Site, Visit> | undefined)[] = [];
  #visits = new Map<unknown, Visit>();

  constructor(browser: Browser) {
    this.#browser = browser;
  }

  /** The finished flow that the entry which the browser has gone to has started again, if any. */
  #follow(before: Reading, isReturn: boolean, trace: Trace): Site | undefined {
    const { index, entries, run } = this.#browser;
    const { layout, flows } = run.engine.reading;
    for (const { actor } of before.flows.values()) {
      const visit = this.#visits.get(actor);
      if (visit && actor.getSnapshot().status === 'done') visit.isFinished = true;
    }
    // A guard may well send a person through a flow again, and so may the app's own transitions.
    const isAsAsked =
      isReturn &&
      trace.navigations.every(({ outcome, source }) => outcome.status === 'done' && source !== 'flow') &&
      !trace.transitions.some(({ eventType, target }) => target && !eventType.startsWith('navchart.'));
    const shown = new Map<Site, Visit>();
    let reentered: Site | undefined;
    for (const site of visibleSites(layout).filter(({ child, rest }) => child && rest)) {
      const { actor } = flows.get(site)!;
      const earlier = isAsAsked && !this.#visits.has(actor) ? this.#shown[index]?.get(site) : undefined;
      if (earlier?.isFinished) reentered = site;
      if (!this.#visits.has(actor)) this.#visits.set(actor, earlier ?? { isFinished: false });
      shown.set(site, this.#visits.get(actor)!);
    }
    this.#shown[index] = shown;
    this.#shown.length = entries.length;
    return reentered;
  }

  /** Makes a move, and says which promise it broke. */
  make(move: Move): { readonly trace: Trace; readonly breach: Breach | undefined } {
    const browser = this.#browser;
    const { reading: before, held: heldBefore } = browser.run.engine;
    const trace = browser.make(move);
    const { engine } = browser.run;
    const { layout, held } = engine;
    const subject = frontSite(layout)?.name ?? engine.app.root.name;
    const broken = (message: string, about = subject) => ({ trace, breach: { subject: about, message } });
    if (move.type === 'reload') this.#visits = new Map();
    // While a request waits, the browser may be ahead of the screen.
    if (held && held.type !== 'divert') return { trace, breach: undefined };

    const reentered = this.#follow(before, ['reload', 'browserBack', 'browserForward'].includes(move.type), trace);
    if (reentered)
      return broken(
        `The flow "${machineOf(reentered).id}" has finished, and is entered again.`,
        machineOf(reentered).id,
      );
    if (browser.url !== engine.url())
      return broken(`The address bar says ${browser.url}, but "${subject}" is shown, whose URL is ${engine.url()}.`);

    // A guard may refuse on purpose, and from the first entry the next press leaves the app.
    const isExcused =
      heldBefore ||
      !browser.index ||
      trace.errors.length ||
      trace.navigations.some(({ outcome }) => 'guard' in outcome);
    if (move.type === 'browserBack' && !isExcused && sightOf(before.layout) === sightOf(layout))
      return broken([`The browser's Back does nothing on "${subject}".`, ...invalidReasons(trace)].join(' '));
    return { trace, breach: undefined };
  }
}
