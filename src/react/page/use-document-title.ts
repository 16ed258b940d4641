import { useEffect, useState } from 'react';
import type { Coordinator } from '../../core/index.ts';
import { viewPort } from '../../core/ports/view.ts';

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

export function useDocumentTitle(coordinator: Coordinator, title: string | false | undefined): void {
  const [setTitle] = useState(createTitleSetter);
  useEffect(() => () => setTitle(), [setTitle]);
  useEffect(() => {
    // Until the browser has arrived, the title would go to the history entry that it is leaving.
    const attempt = (): void => {
      if (viewPort(coordinator).page.isTravelling) return;
      stop();
      setTitle(title);
    };
    const stop = viewPort(coordinator).on('rest', attempt);
    attempt();
    return stop;
  }, [coordinator, title, setTitle]);
}
