import type { NavigationEvent } from '../core/index.ts';
import { countEntries, formatUrl, placeOf, presentationsOf, visibleSites } from '../core/internal.ts';
import {
  divertSites,
  hasUnsavedWork,
  isSuccess,
  stableLayout,
  type Connection,
  type HistoryPort,
  type Intent,
} from '../core/ports/history.ts';
import type { HistoryAdapter, HistoryEntry } from './adapter.ts';
import { changeBetween, IN_PLACE, looksSame, signatureOf, type View } from './change.ts';
import { EntryLog } from './entry-log.ts';
import { FinishedFlows, isPastReturn } from './finished-flows.ts';
import { stampOf, type Content, type Stamp } from './stamp.ts';
import { createWriter } from './writer.ts';

/** Turns the browser's moves into requests, and each navigation into a job for the writer. */
export function connectHistory(
  port: HistoryPort,
  adapter: HistoryAdapter,
  ownEntry: () => HistoryEntry | undefined,
): Connection {
  const finished = new FinishedFlows();
  const log = new EntryLog();
  const writer = createWriter(adapter, log, finished, (error) => port.report(error, { kind: 'history' }), notice);
  const stops = [writer.close];
  let view: View;
  let content: Content;
  let latest = port.latest;
  /** The last request that succeeded, though it may have changed only the fragment. */
  let cause: NavigationEvent | undefined;
  /** Someone else moved the browser, and that has yet to become a request. */
  let move: { readonly animate: boolean } | undefined;
  let isAnswering = false;
  /** The latest change left the screens in place, so writing it can wait while the history is near its limit. */
  let mayWait = false;
  let stopConfirming: (() => void) | undefined;

  /** Brings `view` and `content` up to date. */
  const describe = (): void => {
    const { layout } = port;
    const sites = visibleSites(layout);
    const stable = stableLayout(port);
    const isPassing = stable !== layout && sites.some((site) => !stable.has(site));
    latest = port.latest;
    content = {
      url: port.url(sites),
      signature: signatureOf(layout, sites),
      depth: countEntries(layout, sites),
      place: placeOf(stable),
      flows: finished.identify(layout, sites, divertSites(port)),
      isFinal: isPassing || sites.some((site) => isPastReturn(layout, site)),
      before: isPassing ? formatUrl(stable, port.base) : undefined,
    };
    view = { ...content, layout, sites };
  };

  const adopt = (position: number, stamp: Stamp | undefined): void => {
    if (stamp && !finished.bars(stamp)) finished.adopt(port.layout, stamp);
    describe();
    log.adopt(position, content);
  };

  const claim = ({ url }: HistoryEntry): void => writer.claim({ ...content, url, place: undefined });

  const ask = (intent: Intent, onArrival?: () => void): void => {
    isAnswering = true;
    port.request({ ...intent, source: 'history' }, (outcome) => isSuccess(outcome) && onArrival?.());
    // What the flows do in reply belongs to the same answer, and nothing is ever pushed in answer to the browser.
    port.schedule(() => port.schedule(() => (isAnswering = false)));
  };

  /** True when Back to this entry keeps the top presentation open, or when there is none. */
  const staysInside = (stamp: Stamp): boolean => {
    const top = presentationsOf(view.layout).at(-1);
    if (!top) return true;
    const under = signatureOf(view.layout, view.sites.slice(0, view.sites.indexOf(top) + 1));
    return !finished.bars(stamp) && String(stamp.signature).startsWith(under);
  };

  const visit = (entry: HistoryEntry, animate: boolean): void => {
    const position = writer.position();
    const { cursor } = log;
    const stamp = stampOf(entry);
    if (!stamp) {
      const { signature } = content;
      claim(entry);
      // It stands for what is shown from now on, whatever the guards say about its URL.
      log.adopt(position, content);
      return ask({ kind: 'forward', steps: [{ type: 'open', url: entry.url }], animate }, () => {
        describe();
        // An in-page anchor shows the same screens, so a pop travels back over it.
        log.adopt(position, content, position > cursor && content.signature === signature);
      });
    }
    if (position === cursor) return;
    const direction = Math.sign(position - cursor);
    // As on Android, Back closes the dialog that is open. The writer then takes the browser to where it was.
    if (direction < 0 && port.held?.type === 'question') return port.answer('question', false);
    if (position === cursor - 1 && !staysInside(stamp))
      return ask({ kind: 'call', steps: [{ type: 'back' }], animate });
    const passOver = (): void => {
      move = { animate };
      writer.travel(direction);
    };
    if (finished.bars(stamp) || log.get(position)?.isReplaced) {
      if (log.has(position + direction)) passOver();
      else if (direction < 0) log.adopt(position, content, false);
      return;
    }
    const before = content;
    // The log is ahead of an entry that was left while a write to it was waiting.
    const { url, place } = { ...stamp, ...(stamp.run === writer.run && log.get(position)) };
    const isInPlace = log.isInPlace(position);
    ask({ kind: direction < 0 ? 'back' : 'forward', place, steps: [{ type: 'open', url }], isInPlace, animate }, () => {
      adopt(position, stamp);
      // After a reload several entries can lead to one screen, and a press of Back that changed nothing would seem lost.
      if (looksSame(before, content) && position === cursor + direction && log.has(position + direction)) passOver();
    });
  };

  /** Looks at where the browser is. A move by someone else waits until the writer's own traversal has landed. */
  function notice(isAnimated?: boolean): void {
    const entry = ownEntry();
    if (!entry || port.isStopped) return;
    if (writer.locate(entry)) move = { animate: !isAnimated };
    if (move) port.schedule(answerMove);
    else sync();
  }

  function answerMove(): void {
    const entry = ownEntry();
    if (!move || !entry || writer.isTravelling()) return;
    const { animate } = move;
    move = undefined;
    mayWait = false;
    visit(entry, animate);
  }

  function sync(): void {
    if (!isAnswering && !move && ownEntry()) writer.sync(mayWait);
    const wasTravelling = port.page.isTravelling;
    port.page.isTravelling = writer.isTravelling();
    // Coming to rest again tells the view of the arrival.
    if (wasTravelling && !writer.isTravelling()) port.schedule(() => {});
  }

  const flush = (): void => {
    mayWait = false;
    notice();
  };

  const onRest = (): void => {
    if (port.latest !== latest || port.url() !== content.url) {
      // Without the Navigation API, this is the first chance to learn that other code has pushed an entry.
      const entry = !writer.isTravelling() && ownEntry();
      if (entry && !stampOf(entry) && writer.locate(entry)) claim(entry);
      const before = view;
      describe();
      const change = changeBetween(before, view, cause);
      const mayPush = !isAnswering && cause?.source !== 'start';
      log.record(
        change.type === 'push' && !mayPush ? IN_PLACE : change,
        content,
        mayPush && adapter.hasFrameEntries?.(),
      );
      mayWait = change === IN_PLACE;
    }
    if (adapter.confirmUnload && hasUnsavedWork(port) !== !!stopConfirming) {
      stopConfirming?.();
      stopConfirming = stopConfirming ? undefined : adapter.confirmUnload();
    }
    sync();
  };

  const first = ownEntry();
  const firstStamp = first && stampOf(first);
  return {
    arrival: firstStamp?.place && !finished.bars(firstStamp) ? [{ kind: 'restore', place: firstStamp.place }] : [],
    ready() {
      if (port.isStopped) return;
      adopt(writer.position(), firstStamp);
      port.page.historyEntry = () => `${writer.run}:${log.cursor}`;
      stops.push(
        port.on('navigate', (event) => isSuccess(event.outcome) && (cause = event)),
        port.on('rest', onRest),
        port.on('finish', (key) => finished.finish(key)),
        () => stopConfirming?.(),
        adapter.listen(notice, flush),
      );
    },
    disconnect: () => stops.splice(0).forEach((stop) => stop()),
  };
}
