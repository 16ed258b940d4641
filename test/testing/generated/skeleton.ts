// The bare shape of a random app: its flows, tabs, screens, paths and presentations, each with a way to reach it.
import * as v from 'valibot';
import type { Dice } from './dice.ts';
import type { Theme } from './random-app.ts';

export interface Chart {
  id: string;
  root: Node;
  table: Record<string, any>;
  guards: Record<string, any>;
  children: Chart[];
  /** The state of the parent that invokes it. */
  host?: Node;
  /** The events that only flows send. */
  internal: Set<string>;
  isKept?: boolean;
  /** True when its input has a function that reads its parent. */
  hasGetter?: boolean;
}

export interface Node {
  /** Also its state's id, and the name of its row. */
  name: string;
  kind: 'screen' | 'flow' | 'tabs' | 'tab' | 'mode';
  chart: Chart;
  /** For the root of a child flow, the state that invokes it. */
  parent?: Node | undefined;
  config: any;
  row?: any;
  /** For a tab. */
  tab?: any;
}

export const chainOf = (node: Node | undefined): Node[] => (node ? [...chainOf(node.parent), node] : []);

const SHAPES = ['stack', 'tabs', 'tabs', 'tabs', 'tabs', 'pushed tabs', 'tabs later', 'presented tabs'];
const COVERABLE_SHAPES = ['tabs', 'tabs', 'tabs', 'pushed tabs', 'tabs later'];

export class Skeleton {
  readonly charts: Chart[] = [];
  readonly nodes: Node[] = [];
  readonly pathScreens: { name: string; row: any; chart: Chart }[] = [];
  readonly params: Record<string, object[]> = {};
  readonly dice: Dice;
  #count = 0;
  /** Unreduced, independent parts multiply, so an app gets only so many. */
  #room: number;

  constructor(dice: Dice, theme: Theme) {
    const coversTabs = theme === 'covers' || theme === 'menus';
    this.dice = dice;
    this.#room = dice.between(1, 3);
    const { root } = this.#chart('app');
    const shape = dice.pick(coversTabs ? COVERABLE_SHAPES : SHAPES);
    root.config.type = 'parallel';
    const body = this.#add(root, 'mode');
    if (shape === 'tabs') body.config.initial = this.#tabs(body).name;
    else {
      const first = this.#screen(body);
      body.config.initial = first.name;
      first.row.url = '/';
      if (shape === 'stack') this.#grow(first, 2);
      else if (shape === 'tabs later') {
        const tabs = this.#tabs(body);
        this.on(first, { target: `#${tabs.name}` });
        this.on(tabs, { target: `#${first.name}` });
      } else {
        const tabs = this.#above(first, (parent) => this.#tabs(parent));
        if (shape === 'presented tabs') tabs.row.present = 'cover';
      }
    }
    if (coversTabs || theme === 'diverts' || dice.chance(shape === 'stack' ? 0.7 : 0.35)) {
      const overlay = this.#add(root, 'mode');
      const cover = this.#presentation(overlay, 1);
      if (theme === 'covers') cover.row.url = cover.name;
      if (theme === 'menus') delete cover.row.url;
      if (dice.chance(0.15)) this.#presentation(overlay, 0);
      if (theme === 'diverts') this.#guardedLinks(cover);
    }
  }

  name(prefix: string): string {
    return `${prefix}${this.#count++}`;
  }

  /** Adds a transition, and returns its event's type. */
  on(node: Node, transition: any, type = this.name('e')): string {
    const on = (node.config.on ??= {});
    on[type] = [...(on[type] ?? []), transition];
    return type;
  }

  #chart(id: string, host?: Node): Chart {
    const chart = { id, table: {}, guards: {}, children: [], host, internal: new Set() } as unknown as Chart;
    chart.root = { name: id, kind: 'mode', chart, parent: host, config: { id } };
    host?.chart.children.push(chart);
    this.charts.push(chart);
    this.nodes.push(chart.root);
    return chart;
  }

  #add(parent: Node, kind: Node['kind'], row?: object): Node {
    const name = this.name(kind === 'tabs' ? 'bar' : kind);
    const node = { name, kind, chart: parent.chart, parent, config: { id: name }, row };
    (parent.config.states ??= {})[name] = node.config;
    if (row) parent.chart.table[name] = row;
    this.nodes.push(node);
    return node;
  }

  #screen(parent: Node): Node {
    return this.#add(parent, 'screen', {});
  }

  /** Nests what `make` makes in `parent`, beside a resting state that has a transition to it. */
  #above(parent: Node, make: (parent: Node) => Node): Node {
    if (!parent.config.states?.idle) {
      const config = { id: this.name('idle') };
      Object.assign(parent.config, { initial: 'idle', states: { idle: config } });
      this.nodes.push({ name: config.id, kind: 'mode', chart: parent.chart, parent, config });
    }
    const node = make(parent);
    this.on(
      this.nodes.find(({ config }) => config === parent.config.states.idle)!,
      { target: `#${node.name}` },
    );
    if (this.dice.chance(0.4)) node.row.url = node.name;
    return node;
  }

  #flow(host: Node, depth: number, canEnd: boolean): Node {
    const { dice } = this;
    const chart = this.#chart(this.name('kid'), host);
    host.config.invoke = [{ id: chart.id, src: chart.id, input: ({ self }) => ({ parent: self }) }];
    if (host.row) host.row.flow = chart.id;
    let last = this.#screen(chart.root);
    chart.root.config.initial = last.name;
    if (canEnd && dice.chance(0.4)) {
      const step = this.#screen(chart.root);
      this.on(last, { target: `#${step.name}` });
      last = step;
    } else this.#grow(last, depth);
    if (canEnd && dice.chance(0.8)) {
      chart.root.config.states.end = { id: `${chart.id}End`, type: 'final' };
      this.on(last, { target: `#${chart.id}End` });
      host.config.invoke[0].onDone = { target: 'idle' };
    }
    return host;
  }

  #presentation(under: Node, depth: number): Node {
    const { dice } = this;
    const node = this.#above(under, (parent) =>
      dice.chance(0.7) ? this.#flow(this.#add(parent, 'flow', {}), depth, true) : this.#screen(parent),
    );
    node.row.present = dice.pick(['sheet', 'cover', 'alert']);
    return node;
  }

  /** Two screens with URLs on one of the root's own. The first sends people through `cover` until context allows it. */
  #guardedLinks(cover: Node): void {
    const own = this.nodes.filter(({ chart, row }) => chart === cover.chart && row && !row.tabs && !row.flow);
    const under = this.dice.pick(own.filter(({ config, row }) => !config.invoke && !row.present));
    if (!under) return;
    const [guarded, open] = [0, 1].map(() => this.#above(under, (parent) => this.#screen(parent))) as [Node, Node];
    Object.assign(guarded.row, { url: guarded.name, enter: { guard: 'isOn', divert: cover.name } });
    open.row.url = open.name;
  }

  /** The screens of a path, which all the paths of one chart share. */
  #pathOf(chart: Chart): string[] {
    const { dice } = this;
    const isRouted = dice.chance(0.6);
    const count = this.pathScreens.some((each) => each.chart === chart) ? 0 : dice.pick([1, 2, 2, 3]);
    for (let i = 0; i < count; i++) {
      const name = this.name('page');
      const row: any = {};
      const piece = i === 1 ? `${name}/:id` : name;
      if (isRouted) row.route = `/${piece}`;
      else if (dice.chance(0.5)) row.url = piece;
      if (i === 1) {
        row.params = v.object({ id: v.number() });
        this.params[name] = [{ id: 1 }];
      }
      chart.table[name] = row;
      this.pathScreens.push({ name, row, chart });
    }
    return this.pathScreens.filter((each) => each.chart === chart).map(({ name }) => name);
  }

  #grow(screen: Node, depth: number): void {
    if (depth < 0 || this.#room-- <= 0) return;
    const what = this.dice.pick(['screen', 'screen', 'screen', 'path', 'presentation', 'flow', 'nothing']);
    if (what === 'path') screen.row.path = this.#pathOf(screen.chart);
    if (what === 'presentation') this.#presentation(screen, depth - 1);
    if (what === 'flow') this.#above(screen, (parent) => this.#flow(this.#add(parent, 'flow', {}), depth - 1, true));
    if (what !== 'screen') return;
    const next = this.#above(screen, (parent) => this.#screen(parent));
    if (this.dice.chance(0.4)) this.#grow(next, depth - 1);
  }

  #tabs(parent: Node): Node {
    const { dice } = this;
    const bar = this.#add(parent, 'tabs', { tabs: {} });
    bar.config.type = 'parallel';
    const hasPaths = dice.chance(0.3);
    for (let left = !hasPaths && dice.chance(0.1) ? 3 : 2; left; left--) {
      const tab = this.#add(bar, 'tab');
      tab.tab = bar.row.tabs[tab.name] = { title: tab.name, url: tab.name };
      if (!hasPaths && dice.chance(0.55)) this.#flow(tab, 0, false);
      else {
        tab.row = tab.chart.table[tab.name] = {};
        if (hasPaths) tab.row.path = this.#pathOf(tab.chart);
        else this.#grow(tab, 0);
      }
    }
    return bar;
  }
}
