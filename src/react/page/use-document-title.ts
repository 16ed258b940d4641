import { useEffect, useState } from 'react';
import type { Coordinator } from '../../core/index.ts';
import { viewPort } from '../../core/ports/view.ts';
import { nextRoute } from '../hosts/next-router.ts';

/** The function that sets the document's title, or with none gives the page its own back. */
function createTitleSetter(): (title?: string | false) => void {
  let original: string;
  let own: string | undefined;
  return (title) => {
    // The page may have set another by now.
    const isOwn = document.title === own;
    if (!isOwn) original = document.title;
    if (title || isOwn) document.title = title || original;
    own = title ? document.title : undefined;
  };
}

/** Only the view that set the title last may put it back, or two would take turns for ever. */
let watcher: MutationObserver | undefined;

/** Next.js writes its `metadata` title when that has streamed in, and again after each action and refresh. */
function onNextTitle(putBack: () => void): () => void {
  watcher?.disconnect();
  const own = (watcher = new MutationObserver(() => {
    putBack();
    own.takeRecords();
  }));
  for (const part of [document.head, ...document.querySelectorAll('body title:not(svg *)')])
    own.observe(part, { childList: true, characterData: true, subtree: true });
  return () => own.disconnect();
}

export function useDocumentTitle(coordinator: Coordinator, title: string | false | undefined): void {
  const [setTitle] = useState(createTitleSetter);
  useEffect(() => () => setTitle(), [setTitle]);
  useEffect(() => {
    // Until the browser has arrived, the title would go to the history entry that it is leaving.
    const attempt = (): void => {
      if (viewPort(coordinator).page.isTravelling) return;
      stop();
      setTitle(title);
      if (title && nextRoute()) stop = onNextTitle(() => setTitle(title));
    };
    let stop = viewPort(coordinator).on('rest', attempt);
    attempt();
    return () => stop();
  }, [coordinator, title, setTitle]);
}
