// The guards, actions, steps and transitions that a random app's traits are made of.
import { navigate } from 'navchart';
import { assign, cancel, enqueueActions, not, raise, sendParent, sendTo, stateIn } from 'xstate';
import { chainOf, type Chart, type Node, type Skeleton } from './skeleton.ts';

export const isOn = ({ context }) => context.isOn;
export const isOff = ({ context }) => !context.isOn;

export class Pieces {
  /** Every timer has a delay of its own, by which a real clock knows it. */
  readonly timers = new Map<number, { flow: string; state: string; event?: string }>();
  /** What was added, for reading a failure. */
  readonly story: string[] = [];
  readonly #app: Skeleton;

  constructor(app: Skeleton) {
    this.#app = app;
  }

  choose<T>(options: Record<string, () => T>): T {
    const [name, make] = this.#app.dice.pick(Object.entries(options));
    this.story.push(name);
    return make();
  }

  state(chart: Chart): Node {
    return this.#app.dice.pick(this.#app.nodes.filter((node) => node.chart === chart));
  }

  /** A row of the chart, if it has any that `isFit`. */
  row(chart: Chart, isFit = (_: any) => true): any {
    const rows = Object.entries(chart.table).filter(([, row]) => isFit(row));
    const [name, row] = rows.length ? this.#app.dice.pick(rows) : ['nowhere', {}];
    this.story.push(name);
    return row;
  }

  toggle() {
    return this.choose({
      on: () => assign({ isOn: true }),
      flip: () => assign({ isOn: isOff }),
      toggle: () => assign({ isOn: isOff }),
    }) as any;
  }

  delay(chart: Chart, state: string, event?: string): number {
    const delay = this.#app.dice.between(1, 3) * 100 + this.timers.size;
    this.timers.set(delay, { flow: chart.id, state, ...(event && { event }) });
    return delay;
  }

  /** An event that no screen sends, with a handler somewhere in the chart. */
  signal(chart: Chart): { type: string } {
    const node = this.state(chart);
    const type = this.#app.on(node, this.transition(node, 1), this.#app.name('told'));
    chart.internal.add(type);
    return { type };
  }

  step(): any {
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

  guard(chart: Chart): any {
    return this.choose<any>({
      isOn: () => isOn,
      isOff: () => isOff,
      named: () => 'isOn',
      stateIn: () => {
        const name = this.#app.name('isIn');
        const { name: id } = this.state(chart);
        this.story.push(id);
        chart.guards[name] = this.#app.dice.chance(0.5) ? stateIn(`#${id}`) : not(stateIn(`#${id}`));
        return name;
      },
    });
  }

  /** Signals only go one step further, so that no two flows talk for ever. */
  action(node: Node, depth: number): any {
    const { chart } = node;
    const parent = chart.host?.chart;
    const kid = chart.children.find(({ host }) => chainOf(node).includes(host!) || host!.kind === 'tab');
    const other = this.#app.dice.pick(this.#app.charts);
    const talk = {
      raise: () => raise(this.signal(chart)),
      later: () => {
        const event = this.signal(chart);
        const id = this.#app.name('timer');
        return [cancel(id), raise(event, { id, delay: this.delay(chart, chart.id, event.type) })];
      },
      bySystemId: () => {
        const event = this.signal(other);
        if (other.host) other.host.config.invoke[0].systemId = other.id;
        return enqueueActions(({ enqueue, system }) => {
          if (system.get(other.id)) enqueue.sendTo(system.get(other.id), event);
        });
      },
      checked: () => {
        const { name } = this.state(chart);
        this.story.push(name);
        const action = this.toggle();
        return enqueueActions(({ enqueue, check }) => {
          if (check(stateIn(`#${name}`))) enqueue(action);
        });
      },
      ...(parent && {
        sendParent: () => sendParent(this.signal(parent)),
        byRef: () => sendTo(({ context }) => context.parent, this.signal(parent)),
        peek: () => assign({ isOn: ({ context }) => !!context.parent.getSnapshot().context.isOn }),
      }),
      ...(kid && {
        toKid: () => {
          const event = this.signal(kid);
          return enqueueActions(({ enqueue, self }) => {
            if (self.getSnapshot().children[kid.id]) enqueue.sendTo(kid.id, event);
          });
        },
      }),
    };
    return this.choose<any>({
      switch: () => this.toggle(),
      set: () => this.toggle(),
      navigate: () => navigate(this.step()),
      ...(!depth && { request: () => navigate(this.step()), ...talk }),
    });
  }

  transition(node: Node, depth = 0): any {
    const { dice, nodes } = this.#app;
    const near = nodes.filter((each) => each.chart === node.chart && each !== node.chart.root);
    const siblings = near.filter(({ parent }) => parent === node.parent || parent === node);
    const target = dice.chance(0.35) && dice.pick(dice.chance(0.7) && siblings.length ? siblings : near);
    this.story.push(`(from ${node.name}${target ? ` to ${target.name}` : ''}`);
    const transition = {
      ...(target && { target: `#${target.name}`, reenter: dice.chance(0.3) }),
      ...(dice.chance(0.3) && { guard: this.guard(node.chart) }),
      ...((!target || dice.chance(0.3)) && { actions: this.action(node, depth) }),
    };
    this.story.push(')');
    return transition;
  }

  enter(chart: Chart): any {
    const { nodes, dice } = this.#app;
    const own = nodes.filter((node) => node.chart === chart && node.row && !node.row.tabs);
    const presented = own.filter(({ row }) => row.present);
    const [elsewhere, sheet] = [dice.pick(own)?.name, dice.pick(presented)?.name];
    const guard = this.guard(chart);
    return this.choose<any>({
      refuse: () => guard,
      check: () => ({ check: 'ask' }),
      ...(elsewhere && { [`redirect ${elsewhere}`]: () => ({ guard, redirect: elsewhere }) }),
      ...(sheet && { [`divert ${sheet}`]: () => ({ guard, divert: sheet }) }),
    });
  }
}
