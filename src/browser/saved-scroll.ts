import { frontEntry, type Stack, type Tree } from '../core/index.ts';
import { isRecord } from '../core/internal.ts';
import type { HistoryPort } from '../core/ports/history.ts';
import { listen, together } from '../core/ports/listen.ts';
import type { StorageAdapter } from './saved-records.ts';

/** Keys do not survive a reload, so an entry is known by where it lies and what it shows. */
function* spots({ entries }: Stack, within: string): Generator<readonly [spot: string, key: number]> {
  for (const [index, entry] of entries.entries()) {
    if (entry.type === 'screen') yield [`${within}/${index}/${entry.name}${JSON.stringify(entry.params)}`, entry.key];
    else for (const { name, stack } of entry.tabs) yield* spots(stack, `${within}/${name}`);
  }
}

const spotsOf = (tree: Tree): (readonly [string, number])[] =>
  [tree, ...tree.presentations].flatMap(({ stack }, layer) => [...spots(stack, `${layer}`)]);

/**
 * Gives the view the scroll positions from before a reload, and stores them when the page is left. Losing them is no
 * loss of work, so failures are not reported. Returns the function that stops it.
 */
export function keepScroll(port: HistoryPort, storage: StorageAdapter | undefined, key: string): () => void {
  const goals = port.page.scrollGoals;
  let stored: string | null | undefined;
  try {
    stored = storage?.getItem(key);
    const { url, tops } = JSON.parse(stored ?? '{}') as { url?: unknown; tops?: unknown };
    const tree = port.tree;
    // A new link starts at its top, or at its fragment.
    const linked = url === port.url() ? undefined : frontEntry(tree)?.key;
    for (const [spot, entry] of isRecord(tops) ? spotsOf(tree) : []) {
      const top = (tops as Record<string, unknown>)[spot];
      if (typeof top === 'number' && entry !== linked) goals.set(entry, top);
    }
  } catch {
    // Every screen starts at its top.
  }

  const save = (): void => {
    if (!goals.size && !stored) return;
    const tops = Object.fromEntries(spotsOf(port.tree).map(([spot, entry]) => [spot, goals.get(entry)]));
    try {
      storage?.setItem(key, JSON.stringify({ url: port.url(), tops }));
    } catch {
      // The place itself is saved in the same storage, and says so when that fails.
    }
  };
  return together(
    save,
    listen(globalThis.window, 'pagehide', save),
    listen(globalThis.document, 'visibilitychange', save),
  );
}
