import type { NavigationEvent } from '../request.ts';
import type { Tree } from '../tree.ts';

/** What an engine tells its listeners. */
export interface News {
  tree: Tree;
  navigate: NavigationEvent;
  /** The flows have come to rest, whether or not the tree changed. */
  rest: undefined;
  /** The key of a child flow that reached its final state, or of a divert that was closed. */
  finish: number;
}

/** A listener that throws is reported, and the others are still told. */
export class Listeners {
  readonly #byType: { [Type in keyof News]?: Set<(news: never) => void> } = {};
  readonly #onError: (error: unknown) => void;

  constructor(onError: (error: unknown) => void) {
    this.#onError = onError;
  }

  /** Returns the function that stops listening. */
  on<Type extends keyof News>(type: Type, listener: (news: News[Type]) => void): () => void {
    const listeners = (this.#byType[type] ??= new Set());
    const own = (news: News[Type]): void => listener(news);
    listeners.add(own);
    return () => void listeners.delete(own);
  }

  tell<Type extends keyof News>(type: Type, news: News[Type]): void {
    for (const listener of this.#byType[type] ?? []) {
      try {
        listener(news as never);
      } catch (error) {
        this.#onError(error);
      }
    }
  }
}
