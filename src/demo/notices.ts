export interface Notice {
  readonly kind: 'problem' | 'notification';
  readonly text: string;
}

let current: readonly Notice[] = [];
const listeners = new Set<() => void>();

function publish(next: readonly Notice[]): void {
  current = next;
  for (const listener of listeners) listener();
}

/** Messages that belong to no screen. They are posted from outside React, some before it has mounted. */
export const notices = {
  all: (): readonly Notice[] => current,
  post: (notice: Notice): void => publish([...current.filter(({ text }) => text !== notice.text), notice]),
  dismiss: (notice: Notice): void => publish(current.filter((each) => each !== notice)),
  subscribe: (listener: () => void): (() => void) => {
    listeners.add(listener);
    return () => void listeners.delete(listener);
  },
};
