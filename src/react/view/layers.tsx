import { useContext, useSyncExternalStore, type HTMLAttributes, type ReactNode, type RefObject } from 'react';
import { frontEntry, type Presentation, type Tree } from '../../core/index.ts';
import { viewPort } from '../../core/ports/view.ts';
import { PresentationView, QuestionView } from '../dialogs/dialog.tsx';
import { chooseTransition, useTreeBefore, type Transition } from './motion.ts';
import { SettingsContext } from './settings.ts';
import { StackView } from './stack-view.tsx';
import { useDocumentTitle } from '../page/use-document-title.ts';

interface LayersProps {
  readonly root: RefObject<HTMLDivElement | null>;
  readonly attributes: HTMLAttributes<HTMLDivElement>;
  readonly transitions: Readonly<Record<string, Transition>> | undefined;
  readonly animate: boolean;
  readonly documentTitle: boolean | ((title: string) => string);
  /** The overlay. */
  readonly children: ReactNode;
}

/** A dialog for each presentation, those that are closing included. */
function dialogsOf({ presentations }: Tree, before: Tree | undefined, top: Presentation | undefined): ReactNode {
  const closing = before?.presentations.filter(({ key }) => !presentations.some((each) => each.key === key)) ?? [];
  // Keys rise in the order of opening. Keeping to it means that React never moves an open dialog.
  return [...presentations, ...closing]
    .sort((a, b) => a.key - b.key)
    .map((presentation) => {
      const old = before?.presentations.find(({ key }) => key === presentation.key);
      return (
        <PresentationView
          key={presentation.key}
          presentation={presentation}
          before={old?.stack}
          isTop={presentation === top}
          motion={closing.includes(presentation) ? 'dismiss' : before && !old ? 'present' : undefined}
        />
      );
    });
}

/** The root stack and the dialogs over it. It is the outermost part of the view that a navigation renders. */
export function Layers({ root, attributes, transitions, animate, documentTitle, children }: LayersProps): ReactNode {
  const { coordinator, screens, components, labels } = useContext(SettingsContext);
  // A new function on each render makes React look at the tree again when a host's <Activity> reveals the view.
  const tree = useSyncExternalStore(coordinator.subscribe, () => coordinator.getTree(), coordinator.getTree);
  const transition = chooseTransition(coordinator, transitions);
  const before = useTreeBefore(root, tree, viewPort(coordinator).latest, animate, transition);
  const title = documentTitle && frontEntry(tree)?.title;
  useDocumentTitle(coordinator, title && typeof documentTitle === 'function' ? documentTitle(title) : title);

  const { stack, presentations, held } = tree;
  const question = held?.type === 'question' && held.question;
  const top = presentations.at(-1);
  // Their code loads beside the data that the request waits for.
  if (held?.type === 'load') for (const name of held.screens) screens[name]?.preload?.();
  const isCovered = !!(top || question);
  return (
    <div {...attributes} ref={root} data-held={held?.type} data-own-transition={before && transition && ''}>
      {children}
      <div className="navchart-layer" aria-hidden={isCovered || undefined} inert={isCovered}>
        <StackView stack={stack} before={before?.stack} />
      </div>
      {dialogsOf(tree, before, question ? undefined : top)}
      {(held?.type === 'check' || held?.type === 'load') && components.Progress && (
        <components.Progress labels={labels} />
      )}
      {/* The key opens it anew, and so on top, if a flow presents something while it is being asked. */}
      {question && <QuestionView key={top?.key} question={question} />}
    </div>
  );
}
