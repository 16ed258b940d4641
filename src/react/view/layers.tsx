import { useContext, useState, useSyncExternalStore, type HTMLAttributes, type ReactNode, type RefObject } from 'react';
import { frontEntry, type Presentation, type Tree } from '../../core/index.ts';
import { PresentationView, QuestionView } from '../dialogs/dialog.tsx';
import { heightsOf } from '../dialogs/sheet-heights.tsx';
import { useFollowFront } from '../page/follow-front.ts';
import { useMotion } from './motion.ts';
import { useKeyboard } from './parts/use-keyboard.ts';
import { useNoPull } from './parts/use-no-pull.ts';
import type { Transitions } from './parts/transitions.ts';
import { SettingsContext } from './settings.ts';
import { StackView } from './stack-view.tsx';
import { useDocumentTitle } from '../page/use-document-title.ts';

interface LayersProps {
  readonly root: RefObject<HTMLDivElement | null>;
  readonly attributes: HTMLAttributes<HTMLDivElement>;
  readonly transitions: Transitions | undefined;
  readonly animate: boolean;
  readonly documentTitle: boolean | ((title: string) => string);
  /** The overlay. */
  readonly children: ReactNode;
}

/** The presentations, with those that are closing, in the order of opening. So React never moves an open dialog. */
function withClosing({ presentations }: Tree, before: Tree | undefined): Presentation[] {
  const closing = before?.presentations.filter(({ key }) => !presentations.some((each) => each.key === key)) ?? [];
  return [...presentations, ...closing].sort((a, b) => a.key - b.key);
}

/** The root stack and the dialogs over it. It is the outermost part of the view that a navigation renders. */
export function Layers({ root, attributes, transitions, animate, documentTitle, children }: LayersProps): ReactNode {
  const settings = useContext(SettingsContext);
  const { coordinator, screens, components, labels } = settings;
  // A new function on each render makes React look at the tree again when a host's <Activity> reveals the view.
  const latest = useSyncExternalStore(coordinator.subscribe, () => coordinator.getTree(), coordinator.getTree);
  const { tree, before, transition } = useMotion(root, coordinator, latest, transitions, animate);
  const title = documentTitle && frontEntry(tree)?.title;
  useDocumentTitle(coordinator, title && typeof documentTitle === 'function' ? documentTitle(title) : title);
  useKeyboard(root);
  useNoPull(root);
  useFollowFront(settings, root, tree);
  /** For each sheet that the user has moved, by its key, the index of its height. */
  const [rests, setRests] = useState<Readonly<Record<number, number>>>({});

  const { stack, presentations, held } = tree;
  const question = held?.type === 'question' && held.question;
  const top = presentations.at(-1);
  // Their code loads beside the data that the request waits for.
  if (held?.type === 'load') for (const name of held.screens) screens[name]?.preload?.();
  const topModal = presentations.findLast((each) => heightsOf(each, rests[each.key]).isModal);
  const isCovered = !!(topModal || question);
  return (
    <div
      {...attributes}
      ref={root}
      data-held={held?.type}
      data-transition={before && (typeof transition === 'function' ? 'own' : transition)}
    >
      {children}
      <div className="navchart-layer" aria-hidden={isCovered || undefined} inert={isCovered}>
        <StackView stack={stack} before={before?.stack} />
      </div>
      {withClosing(tree, before).map((presentation) => {
        const { key } = presentation;
        const old = before?.presentations.find((each) => each.key === key);
        const isClosing = !presentations.includes(presentation);
        return (
          <PresentationView
            key={key}
            presentation={presentation}
            before={old?.stack}
            isTop={presentation === top && !question}
            isCovered={isClosing || !!question || key < (topModal?.key ?? key)}
            motion={isClosing ? 'dismiss' : before && !old ? 'present' : undefined}
            {...heightsOf(presentation, rests[key])}
            onRest={(index) => setRests({ ...rests, [key]: index })}
          />
        );
      })}
      {(held?.type === 'check' || held?.type === 'load') && <components.Progress labels={labels} />}
      {/* The key opens it anew, and so on top, if a flow presents something while it is being asked. */}
      {question && <QuestionView key={top?.key} question={question} />}
    </div>
  );
}
