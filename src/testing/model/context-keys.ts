import type { AnyStateMachine } from 'xstate';

/**
 * What depends on a key's value, least first. `carried` is read only to work out its own next value, or to be handed to
 * a service, an action or storage. `shown` is read by a title, or to work out another key. `decides` is read by a guard,
 * an invariant or whatever else can change what happens.
 */
const USES = ['unread', 'carried', 'shown', 'decides'] as const;
export type Use = (typeof USES)[number];

/** What has been seen of one key of one flow's context. It outlives each attempt at a search. */
export class ContextKey {
  readonly machine: AnyStateMachine;
  readonly name: string;
  use: Use = 'unread';
  /** The first guard, title or action that made it more than carried. */
  reader: string | undefined;
  /** True once a new value has been worked out from the old, as a counter's or a list's is. */
  isGrowing = false;
  /** True once its value has depended on the time or on a random number. */
  isChancy = false;
  /** How many times further than the model's bound it is followed. */
  stretch = 1;
  /** True once the present attempt has taken two of its values for one. */
  isMerged = false;
  /** How many values it told apart before it went by their shapes. */
  bound = 0;

  constructor(machine: AnyStateMachine, name: string) {
    this.machine = machine;
    this.name = name;
  }

  isAtLeast(use: Use): boolean {
    return USES.indexOf(this.use) >= USES.indexOf(use);
  }
}

/** True when values of a key that something reads have been taken for one. */
export function isBounded(key: ContextKey): boolean {
  return key.isMerged && key.use !== 'unread';
}

export class ContextKeys {
  readonly all: ContextKey[] = [];
  /** False records every key, read or not. */
  isReduced = true;
  /** True when states were taken for one on the grounds that nothing reads a key, and something has. */
  isOutdated = false;
  /** By the chart, which a flow shares with those that `provide` makes of it. */
  readonly #byChart = new Map<object, Map<string, ContextKey>>();

  of(machine: AnyStateMachine, name: string): ContextKey {
    let keys = this.#byChart.get(machine.config);
    if (!keys) this.#byChart.set(machine.config, (keys = new Map<string, ContextKey>()));
    let key = keys.get(name);
    if (!key) {
      keys.set(name, (key = new ContextKey(machine, name)));
      this.all.push(key);
    }
    return key;
  }

  /** In the order in which they were first seen. */
  ofMachine(machine: AnyStateMachine): Iterable<ContextKey> {
    return this.#byChart.get(machine.config)?.values() ?? [];
  }

  noteUse(key: ContextKey, use: Use, reader: string): void {
    if (key.isAtLeast(use)) return;
    this.isOutdated ||= key.isMerged && (key.use === 'unread' || (key.use === 'carried' && key.isGrowing));
    key.use = use;
    if (key.isAtLeast('shown')) key.reader ??= reader;
  }

  /** For a search that begins again. */
  restart(isReduced: boolean): void {
    this.isReduced = isReduced;
    this.isOutdated = false;
    for (const key of this.all) key.isMerged = false;
  }
}
