import type { AnyStateNode, AnyTransitionDefinition } from 'xstate';
import { appOf, contains, FlowMachine, isListed, statesOf, type Site } from '../../core/internal.ts';
import { roleOf, rulesOf, servicesOf, titleOf } from './describe-marks.ts';
import { machineName, transitionName } from './names.ts';

/** One line of text, on an arrow or in a box, and the transition that it stands for if it does. */
export interface Line {
  readonly text: string;
  readonly transition?: AnyTransitionDefinition;
}

export interface Box {
  readonly id: string;
  /** `start` is where a state begins, and `any` stands for whichever of its siblings is active. */
  readonly kind: 'state' | 'start' | 'any';
  readonly state?: AnyStateNode;
  readonly name: string;
  /** What it is to navchart or XState. Empty for a plain state. */
  readonly role: string;
  readonly isShown: boolean;
  readonly notes: Line[];
  readonly children: Box[];
}

export interface Arrow {
  readonly id: string;
  readonly from: Box;
  readonly to: Box;
  /** True for what a request can do with no transition in the chart. */
  readonly isVerb: boolean;
  readonly lines: Line[];
}

/** A flow as boxes and arrows, for either kind of picture. No arrow joins a box to itself or to one around it. */
export interface Chart {
  readonly root: Box;
  readonly arrows: readonly Arrow[];
}

/** A box and all that it holds, outermost first. */
export function boxesOf(box: Box): Box[] {
  return [box, ...box.children.flatMap(boxesOf)];
}

function transitionsOf(state: AnyStateNode): Required<Line>[] {
  return [...state.transitions.values(), state.always ?? []].flatMap((candidates) =>
    candidates.map((transition, index) => ({ text: transitionName(transition, index > 0), transition })),
  );
}

class ChartBuilder implements Chart {
  readonly root: Box;
  readonly arrows: Arrow[] = [];
  readonly #sites: readonly Site[];
  readonly #boxes = new Map<AnyStateNode, Box>();

  constructor(flow: FlowMachine) {
    const app = appOf(flow);
    this.#sites = app.sites.filter(({ owner }) => owner === app.root);
    this.root = this.#addBox(flow.root);
    for (const state of statesOf(flow.root)) this.#addTransitions(state);
    for (const site of this.#sites) this.#addVerbs(site);
  }

  #addBox(state: AnyStateNode): Box {
    const role = roleOf(state);
    const title = titleOf(state);
    const notes = [
      ...(title ? [`“${title}”`] : []),
      ...rulesOf(state, this.#sites),
      ...servicesOf(state).map((name) => `runs ${name}`),
    ];
    const box: Box = {
      id: `s${this.#boxes.size}`,
      kind: 'state',
      state,
      name: state.parent ? state.key : (machineName(state.machine) ?? 'flow'),
      role: role || (state.type === 'atomic' || state.type === 'compound' ? '' : state.type),
      isShown: !!role,
      notes: notes.map((text) => ({ text })),
      children: [],
    };
    this.#boxes.set(state, box);
    box.children.push(...Object.values(state.states).map((child) => this.#addBox(child)));
    const [initial] = state.type === 'compound' ? state.initial.target : [];
    if (initial) this.#join(this.#pseudoState(state, 'start'), this.#boxes.get(initial)!);
    return box;
  }

  #pseudoState(parent: AnyStateNode, kind: 'start' | 'any'): Box {
    const { id, children } = this.#boxes.get(parent)!;
    const name = kind === 'any' ? 'any state' : '';
    if (!children.some((child) => child.kind === kind)) {
      children.unshift({ id: `${id}_${kind}`, kind, name, role: '', isShown: false, notes: [], children: [] });
    }
    return children.find((child) => child.kind === kind)!;
  }

  #join(from: Box, to: Box, line?: Line, isVerb = false): void {
    let arrow = this.arrows.find((each) => each.from === from && each.to === to && each.isVerb === isVerb);
    if (!arrow) this.arrows.push((arrow = { id: `a${this.arrows.length}`, from, to, isVerb, lines: [] }));
    if (line) arrow.lines.push(line);
  }

  #addTransitions(state: AnyStateNode): void {
    const box = this.#boxes.get(state)!;
    for (const line of transitionsOf(state)) {
      const targets = line.transition.target ?? [];
      if (!targets.length) box.notes.push({ ...line, text: `on ${line.text}` });
      for (const target of targets) {
        const isInward = target !== state && contains(state, target);
        const scope =
          isInward && statesOf(state).find((each) => each.type === 'compound' && contains(each, target.parent));
        if (scope) this.#join(this.#pseudoState(scope, 'any'), this.#boxes.get(target)!, line);
        else if (!isInward && !contains(target, state)) this.#join(box, this.#boxes.get(target)!, line);
        else box.notes.push({ ...line, text: `on ${line.text} → ${this.#boxes.get(target)!.name}` });
      }
    }
  }

  /** Back and Close, and the verb that leads to a screen which no transition does. */
  #addVerbs(site: Site): void {
    const { state, rest, options, kind, stack } = site;
    if (!rest || kind === 'path' || kind === 'tab' || isListed(site)) return;
    const isBelow = (other: Site): boolean =>
      other !== site && other.stack === stack && (other.kind === 'screen' || other.kind === 'tabs');
    const isPushed = site.chain.some(isBelow);
    if (!isPushed && !options.present) return;
    const [box, below] = [this.#boxes.get(state)!, this.#boxes.get(rest)!];
    const isReached = this.arrows.some(
      ({ from, to, isVerb }) => !isVerb && to === box && (from.kind === 'any' || !contains(state, from.state)),
    );
    if (!isReached) this.#join(below, box, { text: options.present && kind !== 'stack' ? 'present' : 'push' }, true);
    if (options.present) this.#join(box, below, { text: 'Close' }, true);
    else if (options.back !== false) this.#join(box, below, { text: 'Back' }, true);
  }
}

export function chartOf(flow: unknown): Chart {
  if (!(flow instanceof FlowMachine)) throw new TypeError('Only a flow can be drawn. Pass what `defineFlow` returned.');
  return new ChartBuilder(flow);
}
