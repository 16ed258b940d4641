import { useCallback, useContext, useInsertionEffect, useRef } from 'react';
import type { Coordinator, Question, Stack } from '../../core/index.ts';
import { listen, together } from '../../core/ports/listen.ts';
import { guardEntry } from '../../core/ports/view.ts';
import { useScope } from '../screens/scope.ts';
import { defaultLabels, LabelsContext } from '../view/parts/labels.ts';
import { SettingsContext, type Settings } from '../view/settings.ts';

/** The key of an entry and of each set of tabs round it, if it is in this stack. */
function keysTo(key: number, { entries }: Stack): number[] {
  for (const entry of entries) {
    if (entry.key === key) return [key];
    const inside = entry.type === 'tabs' ? entry.tabs.flatMap(({ stack }) => keysTo(key, stack)) : [];
    if (inside.length) return [entry.key, ...inside];
  }
  return [];
}

/** Keeps an entry mounted however deep it lies, until the returned function is called. */
function pin(coordinator: Coordinator, key: number, pinned: number[]): () => void {
  const tree = coordinator.getTree();
  const keys = [tree, ...tree.presentations].flatMap(({ stack }) => keysTo(key, stack));
  pinned.push(...keys);
  return () => keys.forEach((each) => pinned.splice(pinned.indexOf(each), 1));
}

interface Guard {
  readonly lift: () => void;
  readonly remove: () => void;
}

function addGuard(coordinator: Coordinator, key: number, confirm: () => Question): Guard {
  let isLifted = false;
  const lower = (): void => void (isLifted = false);
  const remove = together(
    guardEntry(coordinator, key, { name: 'unsaved', mayLeave: () => isLifted, confirm }),
    coordinator.onNavigate(lower),
    listen(window, 'input', lower, true),
  );
  return { lift: () => void (isLifted = true), remove };
}

/**
 * While `isUnsaved`, asks before this screen is removed, by any means, and before the page unloads.
 * Returns a function that lets the next request leave unasked: call it once the work is saved.
 *
 * @example
 * const allowLeaving = useLeaveGuard(form.formState.isDirty);
 * const onSubmit = form.handleSubmit(async (values) => {
 *   await save(values);
 *   allowLeaving();
 *   nav.back();
 * });
 */
export function useLeaveGuard(isUnsaved: boolean, question?: Partial<Question>): () => void {
  const { coordinator, key } = useScope();
  // A view of the app's own has no settings, and decides for itself what stays mounted.
  const { pinned, labels } = (useContext(SettingsContext) as Settings | undefined) ?? {};
  const ownLabels = useContext(LabelsContext);
  if (key === undefined) throw new Error('useLeaveGuard guards a screen. Call it inside one.');
  const wording = useRef<Question>(undefined);
  const guard = useRef<Guard>(undefined);

  // Every other kind of effect is cleaned up when the screen is merely covered.
  useInsertionEffect(() => {
    const { discardChanges, keepEditing, discard } = { ...defaultLabels, ...labels, ...ownLabels };
    wording.current = { title: discardChanges, stay: keepEditing, leave: discard, ...question };
  });
  useInsertionEffect(() => {
    if (!isUnsaved) return undefined;
    const unpin = pin(coordinator, key, pinned ?? []);
    const { remove } = (guard.current = addGuard(coordinator, key, () => wording.current!));
    return () => {
      unpin();
      remove();
    };
  }, [coordinator, key, pinned, isUnsaved]);

  return useCallback(() => guard.current?.lift(), []);
}
