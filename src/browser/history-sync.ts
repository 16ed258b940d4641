import {
  checkpointsOf,
  countEntries,
  formatUrl,
  isSuccess,
  listen,
  passes,
  placeOf,
  presentationsOf,
  sitesOf,
  visibleSites,
  layoutToReturnTo,
  type Connection,
  type Engine,
  type Wish,
} from '../core/internal.ts';
import type { HistoryAdapter, HistoryEntry } from './adapter.ts';
import { changeBetween, signatureOf, type View } from './change.ts';
import { FinishedFlows, isPastReturn } from './finished-flows.ts';
import { stampOf, type Content, type Stamp } from './stamp.ts';
import { Writer } from './writer.ts';

function hasUnsavedWork(engine: Engine): boolean {
  const { layout, flows } = engine.reading;
  return sitesOf(layout, (site) => site.owner).some((site) =>
    checkpointsOf(layout, site, -1, true).some(
      (point) => !passes(point, () => flows.get(site.owner!)!.snapshot, engine),
    ),
  );
}

/** Turns the browser's moves into requests, and each navigation into a job for the writer. */
export function connectHistory(
  engine: Engine,
  adapter: HistoryAdapter,
  ownEntry: () => HistoryEntry | undefined,
): Connection {
  const finished = new FinishedFlows();
  const writer = new Writer(adapter, finished, {
    onError: (error) => engine.report(error, { kind: 'history' }),
    onTimeout: () => notice(),
  });
  const { log } = writer;
  const stops: (() => void)[] = [() => writer.close()];
  let view: View;
  let content: Content;
  let latest = engine.latest;
  /** Someone else moved the browser, and that has yet to become a request. */
  let move: { readonly animate: boolean } | undefined;
  let isAnswering = false;
  let stopConfirming: (() => void) | undefined;

  /** Brings `view` and `content` up to date. */
  const describe = (): void => {
    const { layout } = engine.reading;
    const sites = visibleSites(layout);
    const stable = layoutToReturnTo(engine);
    const isPassing = stable !== layout && sites.some((site) => !stable.has(site));
    view = { layout, sites, depth: countEntries(layout, sites) };
    latest = engine.latest;
    content = {
      url: engine.url(sites),
      signature: signatureOf(layout, sites),
      depth: view.depth,
      place: placeOf(stable),
      flows: finished.identify(layout, sites, engine.gate.diverts),
      isFinal: isPassing || sites.some((site) => isPastReturn(layout, site)),
      before: isPassing ? formatUrl(stable, engine.base) : undefined,
    };
  };

  const adopt = (position: number, stamp: Stamp | undefined): void => {
    if (stamp && !finished.bars(stamp)) finished.adopt(engine.reading.layout, stamp);
    describe();
    log.adopt(position, content);
  };

  const claim = ({ url }: HistoryEntry): void => writer.claim({ ...content, url, place: undefined });

  const ask = (wish: Wish, onArrival?: () => void): void => {
    const onEnd: Wish['onEnd'] = (outcome) => isSuccess(outcome) && onArrival?.();
    isAnswering = true;
    engine.request({ ...wish, source: 'history', isLenient: true, onEnd }, undefined, true);
    // What the flows do in reply belongs to the same answer, and nothing is ever pushed in answer to the browser.
    engine.schedule(() => engine.schedule(() => (isAnswering = false)));
  };

  /** True when Back to this entry keeps the top presentation open, or when there is none. */
  const staysInside = (stamp: Stamp): boolean => {
    const top = presentationsOf(view.layout).at(-1);
    if (!top) return true;
    const under = signatureOf(view.layout, view.sites.slice(0, view.sites.indexOf(top) + 1));
    return !finished.bars(stamp) && String(stamp.signature).startsWith(under);
  };

  const visit = (entry: HistoryEntry, animate: boolean): void => {
    const { position } = writer;
    const { cursor } = log;
    const stamp = stampOf(entry);
    const steps = [{ type: 'open', url: entry.url }] as const;
    if (!stamp) {
      const { signature } = content;
      claim(entry);
      // It stands for what is shown from now on, whatever the guards say about its URL.
      log.adopt(position, content);
      return ask({ steps, animate }, () => {
        describe();
        // An in-page anchor shows the same screens, so a pop travels back over it.
        log.adopt(position, content, position > cursor && content.signature === signature);
      });
    }
    if (position === cursor) return;
    const direction = Math.sign(position - cursor);
    if (position === cursor - 1 && !staysInside(stamp)) return ask({ steps: [{ type: 'back' }], animate });
    const passOver = (): void => {
      move = { animate };
      writer.travel(direction);
    };
    if (finished.bars(stamp) || log.at(position)?.isReplaced) {
      if (log.has(position + direction)) passOver();
      else if (direction < 0) log.adopt(position, content, false);
      return;
    }
    const before = content;
    ask({ place: stamp.place, steps, animate, shortens: direction < 0 }, () => {
      adopt(position, stamp);
      // After a reload several entries can lead to one screen, and a press of Back that changed nothing would seem lost.
      const isSame = content.signature === before.signature && content.url === before.url;
      if (isSame && position === cursor + direction && log.has(position + direction)) passOver();
    });
  };

  /** Looks at where the browser is. A move by someone else waits until the writer's own traversal has landed. */
  function notice(isAnimated?: boolean): void {
    const entry = ownEntry();
    if (!entry || engine.isStopped) return;
    if (writer.locate(entry) === 'other') move = { animate: !isAnimated };
    if (move) engine.schedule(answerMove);
    else sync();
  }

  function answerMove(): void {
    const entry = ownEntry();
    if (!move || !entry || writer.isTravelling) return;
    const { animate } = move;
    move = undefined;
    visit(entry, animate);
  }

  function sync(): void {
    if (!isAnswering && !move && ownEntry()) writer.sync();
  }

  const onRest = (): void => {
    if (engine.latest !== latest || engine.url() !== content.url) {
      // Without the Navigation API, this is the first chance to learn that other code has pushed an entry.
      const entry = !writer.isTravelling && ownEntry();
      if (entry && !stampOf(entry) && writer.locate(entry) === 'other') claim(entry);
      const before = view;
      describe();
      const change = changeBetween(before, view, latest);
      const mayPush = !isAnswering && latest?.source !== 'start';
      log.record(change.type === 'push' && !mayPush ? { type: 'replace', keep: Infinity } : change, content);
    }
    if (adapter.confirmUnload && hasUnsavedWork(engine) !== !!stopConfirming) {
      stopConfirming?.();
      stopConfirming = stopConfirming ? undefined : adapter.confirmUnload();
    }
    sync();
  };

  const first = ownEntry();
  const firstStamp = first && stampOf(first);
  return {
    arrival: firstStamp?.place && !finished.bars(firstStamp) ? [{ place: firstStamp.place, isRestoring: true }] : [],
    ready() {
      if (engine.isStopped) return;
      adopt(writer.position, firstStamp);
      stops.push(
        listen(engine.onRest, onRest),
        listen(engine.children.onFinish, (key) => finished.finish(key)),
        () => stopConfirming?.(),
        adapter.listen(notice),
      );
    },
    disconnect: () => stops.splice(0).forEach((stop) => stop()),
  };
}
