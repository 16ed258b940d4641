// What a random app does beyond its shape. Each trait adds one feature somewhere; some are faults on purpose.
import { finishWith } from 'navchart';
import { assign } from 'xstate';
import { dataTraits } from './data-traits.ts';
import { isOff, isOn, Pieces } from './pieces.ts';
import type { Theme } from './random-app.ts';
import { chainOf, type Chart, type Node, type Skeleton } from './skeleton.ts';

const confirm = { title: 'Leave?', stay: 'Stay', leave: 'Leave' };
const throwsIfOn = ({ context }) => {
  if (context.isOn) throw new Error('planted');
  return true;
};

/** What the skipping of questions and endings turns on. Drawn from all traits, these seldom meet. */
const OF_LEAVING = ['ask', 'ask', 'exit', 'finish', 'finish', 'result', 'service', 'after', 'event', 'noBack'];
/** What decides whether a link gets through, and what it then does to a request that is diverted. */
const OF_DIVERTS = [
  'enter',
  'enter',
  'exit',
  'entry',
  'finish',
  'finish',
  'result',
  'result',
  'onDismiss',
  'leave',
  'event',
];

export class Traits extends Pieces {
  readonly requests: Record<string, object[]> = {};
  readonly services: { chart: Chart; name: string; samples: any }[] = [];
  /** The screen of each load. */
  readonly loads = new Map<string, Node>();
  readonly #app: Skeleton;

  constructor(app: Skeleton, theme: Theme) {
    super(app);
    const chosen = { leaving: OF_LEAVING, diverts: OF_DIVERTS }[theme as string];
    this.#app = app;
    const { dice } = app;
    // Without a way to change context, most guards would be idle.
    for (const chart of app.charts)
      if (dice.chance(chart.host ? 0.25 : 0.6)) app.on(this.state(chart), { actions: this.toggle() });
    if (theme === 'covers' || theme === 'menus') {
      // A tab that writes to the root's context is explored with the root, and so multiplies with what covers it.
      for (const tab of app.nodes
        .filter(({ kind }) => kind === 'tab')
        .slice(theme === 'menus' ? 1 : dice.between(0, 1)))
        app.on(tab, { actions: this.toggle() });
      const inCover = app.nodes.filter((node) => chainOf(node).some(({ row }) => row?.present));
      const node = dice.pick(inCover);
      app.on(node, this.transition(node));
    }
    const leaving = { ...this.#traits(), ...this.#leaving() };
    const all = this.#traits();
    const usual = theme === 'data' ? { event: all.event!, enter: all.enter!, ...dataTraits(app, this) } : all;
    const traits = chosen ? chosen.map((name) => [name, leaving[name]!] as const) : Object.entries(usual);
    for (let left = dice.between(1, 5) + (theme === 'leaving' ? 3 : 0); left; left--) {
      const [name, add] = dice.pick(traits);
      const node = this.state(dice.chance(0.4) ? app.charts[0]! : dice.pick(app.charts));
      this.story.push(`${name} near ${node.name}:`);
      add(node, node.chart);
    }
  }

  #leaving(): Record<string, (node: Node, chart: Chart) => unknown> {
    return {
      ask: (_, chart) => (this.row(chart).leave = { guard: this.#app.dice.pick([isOff, isOn]), confirm }),
      exit: (node) => node.parent && (node.config.exit = this.toggle()),
    };
  }

  #traits(): Record<string, (node: Node, chart: Chart) => unknown> {
    const app = this.#app;
    const { dice } = app;
    const event = (node: Node) => app.on(node, this.transition(node));
    const leave = (_: Node, chart: Chart) => {
      const guard = dice.pick([isOff, isOff, isOn]);
      this.row(chart).leave = this.choose<any>({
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
        const other = this.state(chart);
        app.on(other, this.transition(other), event(node));
      },
      after: (node, chart) => ((node.config.after ??= {})[this.delay(chart, node.name)] = this.transition(node)),
      entry: (node) => node.parent && (node.config[dice.pick(['entry', 'exit'])] = this.toggle()),
      always: (node) => {
        node.config.always = { guard: isOn, actions: assign({ isOn: false }) };
      },
      service: (node, chart) => {
        if (node.config.invoke) return;
        const name = app.name('job');
        const fails = dice.chance(0.5);
        const onError = dice.chance(0.8) && { onError: this.transition(node, 1) };
        node.config.invoke = [{ src: name, onDone: this.transition(node), ...onError }];
        const samples = { results: [1], errors: fails ? [new Error('down')] : [], mayHang: dice.chance(0.5) };
        this.services.push({ chart, name, samples });
      },
      enter: (_, chart) => (this.row(chart, isGuardable).enter = this.enter(chart)),
      enterPages: () => {
        const chart = app.pathScreens[0]?.chart ?? app.charts[0]!;
        const enter = this.choose<any>({
          any: () => this.enter(chart),
          byId: () => (args) => isOn(args) || args.params.id === 1,
        });
        for (const each of app.pathScreens) if (each.chart === chart && dice.chance(0.7)) each.row.enter = enter;
      },
      shouldSelect: () => {
        const tab = app.nodes.findLast(({ kind }) => kind === 'tab');
        if (tab) tab.tab.shouldSelect = this.enter(tab.chart);
      },
      leave,
      otherLeave: leave,
      request: (_, chart) => {
        const names = Object.keys(chart.table).filter((name) => !chart.table[name].tabs && !chart.table[name].flow);
        const name = dice.pick(names);
        this.story.push(name);
        if (name) (this.requests[name] ??= []).push(this.step());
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
          host.config.invoke[0].onDone.actions = this.choose<any>({
            take: () => assign({ isOn: ({ event }) => event.output }),
            other: () => this.action(host.parent!, 0),
          });
      },
      onDismiss: (_, chart) => {
        const host = flowNear(chart);
        if (host)
          host.row.onDismiss = this.choose<any>({
            signal: () => this.signal(host.chart),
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
        (this.row(chart, (row) => !row.tabs && !row.flow)[dice.pick(['back', 'returnable'])] = false),
      load: (_, chart) => {
        const names = app.nodes.filter((node) => node.chart === chart && node.row && !node.row.tabs && !node.row.flow);
        const node = dice.pick(names);
        if (!node) return;
        this.story.push(node.name);
        Object.assign(node.row, { load: `fetch${node.name}` }, dice.chance(0.5) && { hold: true });
        this.loads.set(node.row.load, node);
      },
      finish: () => {
        const node = app.nodes.find(({ config, chart }) =>
          Object.values<any>(config.on ?? {}).some(([{ target }]) => target === `#${chart.id}End`),
        );
        if (node)
          node.row.finish = finishWith({
            type: Object.keys(node.config.on).find((type) => node.config.on[type][0].target?.endsWith('End')),
          });
      },
      keep: (_, chart) => (chart.isKept = true),
      throwingTitle: (_, chart) =>
        (this.row(chart, (row) => !row.tabs && !row.flow).title = (args) => String(throwsIfOn(args))),
      throwingGuard: (_, chart) => (this.row(chart, isGuardable)[dice.pick(['enter', 'leave'])] = throwsIfOn),
    };
  }
}
