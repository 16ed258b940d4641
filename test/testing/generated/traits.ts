// What a random app does beyond its shape. Each trait adds one feature somewhere; some are faults on purpose.
import { navigate } from 'navchart';
import { assign, cancel, enqueueActions, not, raise, sendParent, sendTo, stateIn } from 'xstate';
import { chainOf, type Chart, type Node, type Skeleton } from './skeleton.ts';

const confirm = { title: 'Leave?', stay: 'Stay', leave: 'Leave' };
const isOn = ({ context }) => context.isOn;
const isOff = ({ context }) => !context.isOn;
const throwsIfOn = ({ context }) => {
  if (context.isOn) throw new Error('planted');
  return true;
};

export class Traits {
  readonly requests: Record<string, object[]> = {};
  readonly services: { chart: Chart; name: string; samples: any }[] = [];
  /** Every timer has a delay of its own, by which a real clock knows it. */
  readonly timers = new Map<number, { flow: string; state: string; event?: string }>();
  /** What was added, for reading a failure. */
  readonly story: string[] = [];
  readonly #app: Skeleton;

  constructor(app: Skeleton) {
    this.#app = app;
    const { dice } = app;
    // Without a way to change context, most guards would be idle.
    for (const chart of app.charts)
      if (dice.chance(chart.host ? 0.25 : 0.6)) app.on(this.#state(chart), { actions: this.#switch() });
    const traits = Object.entries(this.#traits());
    for (let left = dice.between(1, 5); left; left--) {
      const [name, add] = dice.pick(traits);
      const node = this.#state(dice.chance(0.4) ? app.charts[0]! : dice.pick(app.charts));
      this.story.push(`${name} near ${node.name}:`);
      add(node, node.chart);
    }
  }

  #choose<T>(options: Record<string, () => T>): T {
    const [name, make] = this.#app.dice.pick(Object.entries(options));
    this.story.push(name);
    return make();
  }

  #state(chart: Chart): Node {
    return this.#app.dice.pick(this.#app.nodes.filter((node) => node.chart === chart));
  }

  /** A row of the chart, if it has any that `isFit`. */
  #row(chart: Chart, isFit = (_: any) => true): any {
    const rows = Object.entries(chart.table).filter(([, row]) => isFit(row));
    const [name, row] = rows.length ? this.#app.dice.pick(rows) : ['nowhere', {}];
    this.story.push(name);
    return row;
  }

  #switch() {
    return this.#choose({
      on: () => assign({ isOn: true }),
      flip: () => assign({ isOn: isOff }),
      toggle: () => assign({ isOn: isOff }),
    }) as any;
  }

  #delay(chart: Chart, state: string, event?: string): number {
    const delay = this.#app.dice.between(1, 3) * 100 + this.timers.size;
    this.timers.set(delay, { flow: chart.id, state, ...(event && { event }) });
    return delay;
  }

  /** An event that no screen sends, with a handler somewhere in the chart. */
  #signal(chart: Chart): { type: string } {
    const node = this.#state(chart);
    const type = this.#app.on(node, this.#transition(node, 1), this.#app.name('told'));
    chart.internal.add(type);
    return { type };
  }

  #step(): any {
    const { dice, nodes, pathScreens, params } = this.#app;
    const rows = [...nodes.filter(({ row }) => row && !row.tabs), ...pathScreens];
    const target = (among = rows) => {
      const { name } = dice.pick(among.length ? among : rows);
      return { screen: name, ...(params[name] && { params: { id: dice.between(1, 2) } }) };
    };
    const tab = dice.pick(nodes.filter(({ kind }) => kind === 'tab'))?.name;
    const step = dice.pick<any>([
      { type: 'go', ...target() },
      { type: 'go', ...target() },
      { type: 'present', ...target(rows.filter(({ row }) => row.present)) },
      { type: 'push', ...target(pathScreens), ...(dice.chance(0.3) && { tab }) },
      { type: 'popToRoot', ...(dice.chance(0.5) && { tab }) },
      { type: 'dismissAll' },
      tab ? { type: 'select', tab } : { type: 'back' },
      dice.pick([
        { type: 'back' },
        { type: 'popTo', screen: target().screen },
        { type: 'replace', ...target() },
        { type: 'open', url: '/' },
        [tab ? { type: 'select', tab } : { type: 'dismissAll' }, { type: 'pop' }],
      ]),
    ]);
    this.story.push(JSON.stringify(step));
    return step;
  }

  #guard(chart: Chart): any {
    return this.#choose<any>({
      isOn: () => isOn,
      isOff: () => isOff,
      named: () => 'isOn',
      stateIn: () => {
        const name = this.#app.name('isIn');
        const { name: id } = this.#state(chart);
        this.story.push(id);
        chart.guards[name] = this.#app.dice.chance(0.5) ? stateIn(`#${id}`) : not(stateIn(`#${id}`));
        return name;
      },
    });
  }

  /** Signals only go one step further, so that no two flows talk for ever. */
  #action(node: Node, depth: number): any {
    const { chart } = node;
    const parent = chart.host?.chart;
    const kid = chart.children.find(({ host }) => chainOf(node).includes(host!) || host!.kind === 'tab');
    const other = this.#app.dice.pick(this.#app.charts);
    const talk = {
      raise: () => raise(this.#signal(chart)),
      later: () => {
        const event = this.#signal(chart);
        const id = this.#app.name('timer');
        return [cancel(id), raise(event, { id, delay: this.#delay(chart, chart.id, event.type) })];
      },
      bySystemId: () => {
        const event = this.#signal(other);
        if (other.host) other.host.config.invoke[0].systemId = other.id;
        return enqueueActions(({ enqueue, system }) => {
          if (system.get(other.id)) enqueue.sendTo(system.get(other.id), event);
        });
      },
      checked: () => {
        const { name } = this.#state(chart);
        this.story.push(name);
        const action = this.#switch();
        return enqueueActions(({ enqueue, check }) => {
          if (check(stateIn(`#${name}`))) enqueue(action);
        });
      },
      ...(parent && {
        sendParent: () => sendParent(this.#signal(parent)),
        byRef: () => sendTo(({ context }) => context.parent, this.#signal(parent)),
        peek: () => assign({ isOn: ({ context }) => !!context.parent.getSnapshot().context.isOn }),
      }),
      ...(kid && {
        toKid: () => {
          const event = this.#signal(kid);
          return enqueueActions(({ enqueue, self }) => {
            if (self.getSnapshot().children[kid.id]) enqueue.sendTo(kid.id, event);
          });
        },
      }),
    };
    return this.#choose<any>({
      switch: () => this.#switch(),
      set: () => this.#switch(),
      navigate: () => navigate(this.#step()),
      ...(!depth && { request: () => navigate(this.#step()), ...talk }),
    });
  }

  #transition(node: Node, depth = 0): any {
    const { dice, nodes } = this.#app;
    const near = nodes.filter((each) => each.chart === node.chart && each !== node.chart.root);
    const siblings = near.filter(({ parent }) => parent === node.parent || parent === node);
    const target = dice.chance(0.35) && dice.pick(dice.chance(0.7) && siblings.length ? siblings : near);
    this.story.push(`(from ${node.name}${target ? ` to ${target.name}` : ''}`);
    const transition = {
      ...(target && { target: `#${target.name}`, reenter: dice.chance(0.3) }),
      ...(dice.chance(0.3) && { guard: this.#guard(node.chart) }),
      ...((!target || dice.chance(0.3)) && { actions: this.#action(node, depth) }),
    };
    this.story.push(')');
    return transition;
  }

  #enter(chart: Chart): any {
    const { nodes, dice } = this.#app;
    const own = nodes.filter((node) => node.chart === chart && node.row && !node.row.tabs);
    const presented = own.filter(({ row }) => row.present);
    const [elsewhere, sheet] = [dice.pick(own)?.name, dice.pick(presented)?.name];
    const guard = this.#guard(chart);
    return this.#choose<any>({
      refuse: () => guard,
      check: () => ({ check: 'ask' }),
      ...(elsewhere && { [`redirect ${elsewhere}`]: () => ({ guard, redirect: elsewhere }) }),
      ...(sheet && { [`divert ${sheet}`]: () => ({ guard, divert: sheet }) }),
    });
  }

  #traits(): Record<string, (node: Node, chart: Chart) => unknown> {
    const app = this.#app;
    const { dice } = app;
    const event = (node: Node) => app.on(node, this.#transition(node));
    const leave = (_: Node, chart: Chart) => {
      const guard = dice.pick([isOff, isOff, isOn]);
      this.#row(chart).leave = this.#choose<any>({
        refuse: () => guard,
        ask: () => ({ guard, confirm }),
        check: () => ({ guard, check: 'ask' }),
      });
    };
    // Nothing could take the place of the first screen of the app or of a tab.
    const isFirst = (node: Node) =>
      chainOf(node).every(
        ({ config, parent, chart }) =>
          !parent ||
          parent.chart !== chart ||
          parent.config.type === 'parallel' ||
          parent.config.initial === config.id ||
          chainOf(node).some((each) => each.kind === 'tab' && chainOf(each).some((outer) => outer.config === config)),
      );
    const isGuardable = (row) => !row.tabs && !app.nodes.some((node) => node.row === row && isFirst(node));
    const flowNear = (chart: Chart) => (chart.host?.row ? chart : app.charts.find(({ host }) => host?.row))?.host;
    return {
      event,
      otherEvent: event,
      sharedEvent: (node, chart) => {
        const other = this.#state(chart);
        app.on(other, this.#transition(other), event(node));
      },
      after: (node, chart) => ((node.config.after ??= {})[this.#delay(chart, node.name)] = this.#transition(node)),
      entry: (node) => node.parent && (node.config[dice.pick(['entry', 'exit'])] = this.#switch()),
      always: (node) => {
        node.config.always = { guard: isOn, actions: assign({ isOn: false }) };
      },
      service: (node, chart) => {
        if (node.config.invoke) return;
        const name = app.name('job');
        const fails = dice.chance(0.5);
        const onError = dice.chance(0.8) && { onError: this.#transition(node, 1) };
        node.config.invoke = [{ src: name, onDone: this.#transition(node), ...onError }];
        const samples = { results: [1], errors: fails ? [new Error('down')] : [], mayHang: dice.chance(0.5) };
        this.services.push({ chart, name, samples });
      },
      enter: (_, chart) => (this.#row(chart, isGuardable).enter = this.#enter(chart)),
      enterPages: () => {
        const chart = app.pathScreens[0]?.chart ?? app.charts[0]!;
        const enter = this.#choose<any>({
          any: () => this.#enter(chart),
          byId: () => (args) => isOn(args) || args.params.id === 1,
        });
        for (const each of app.pathScreens) if (each.chart === chart && dice.chance(0.7)) each.row.enter = enter;
      },
      shouldSelect: () => {
        const tab = app.nodes.findLast(({ kind }) => kind === 'tab');
        if (tab) tab.tab.shouldSelect = this.#enter(tab.chart);
      },
      leave,
      otherLeave: leave,
      request: (_, chart) => {
        const names = Object.keys(chart.table).filter((name) => !chart.table[name].tabs && !chart.table[name].flow);
        const name = dice.pick(names);
        this.story.push(name);
        if (name) (this.requests[name] ??= []).push(this.#step());
      },
      setParams: () => {
        for (const name of Object.keys(app.params))
          (this.requests[name] ??= []).push({
            type: 'setParams',
            params: { id: 2 },
            ...(dice.chance(0.5) && { history: 'push' }),
          });
      },
      result: (_, chart) => {
        const host = flowNear(chart);
        if (host?.config.invoke[0].onDone)
          host.config.invoke[0].onDone.actions = this.#choose<any>({
            take: () => assign({ isOn: ({ event }) => event.output }),
            other: () => this.#action(host.parent!, 0),
          });
      },
      onDismiss: (_, chart) => {
        const host = flowNear(chart);
        if (host)
          host.row.onDismiss = this.#choose<any>({
            signal: () => this.#signal(host.chart),
            trap: () => ({ type: app.on(host.parent!, { target: `#${host.name}` }) }),
          });
      },
      history: (node) => {
        const { config, parent } = node;
        if (!config.initial || !parent || parent.chart !== node.chart) return;
        config.states.last = { id: `${node.name}Last`, type: 'history', history: dice.pick(['shallow', 'deep']) };
        app.on(parent, { target: `#${node.name}Last` });
      },
      noBack: (_, chart) =>
        (this.#row(chart, (row) => !row.tabs && !row.flow)[dice.pick(['back', 'returnable'])] = false),
      keep: (_, chart) => (chart.isKept = true),
      throwingTitle: (_, chart) =>
        (this.#row(chart, (row) => !row.tabs && !row.flow).title = (args) => String(throwsIfOn(args))),
      throwingGuard: (_, chart) => (this.#row(chart, isGuardable)[dice.pick(['enter', 'leave'])] = throwsIfOn),
    };
  }
}
