import type { Way } from './ways.ts';

/** The report's behaviour. Its source is written into the page, so it can use nothing from outside itself. */
export function runPage(): void {
  const all = (selector: string, within: ParentNode = document): HTMLElement[] => [
    ...within.querySelectorAll<HTMLElement>(selector),
  ];
  const one = (selector: string): HTMLElement => all(selector)[0]!;
  const [map, chosen] = [one('#map'), one('#chosen')];
  const hint = [...chosen.children];
  const ways = JSON.parse(one('main').dataset.ways!) as Way[];
  const cards = new Map(all('.card').map((card) => [card.dataset.screen!, card]));
  /** More arrows than this from or to one screen say less than the lit cards alone. */
  const MOST_ARROWS = 12;
  let arrows: Pick<Way, 'from' | 'to'>[] = [];

  function curve(from: DOMRect, to: DOMRect): string {
    const origin = map.getBoundingClientRect();
    const point = (x: number, y: number): string => `${x - origin.left} ${y - origin.top}`;
    const across = to.left >= from.right ? 1 : to.right <= from.left ? -1 : 0;
    const down = to.top >= from.bottom + 40 ? 1 : to.bottom <= from.top - 40 ? -1 : 0;
    if (across && down) {
      const [x1, x2] = [from.left + from.width / 2 + across * 40, to.left + to.width / 2 - across * 40];
      const [y1, y2] = down > 0 ? [from.bottom, to.top] : [from.top, to.bottom];
      return `M${point(x1, y1)}C${point(x1, (y1 + y2) / 2)} ${point(x2, (y1 + y2) / 2)} ${point(x2, y2)}`;
    }
    const [x1, x2] = [across < 0 ? from.left : from.right, across > 0 ? to.left : to.right];
    const [y1, y2] = [from.top + 22, to.top + 12];
    const middle = across ? (x1 + x2) / 2 : Math.max(x1, x2) + 24;
    return `M${point(x1, y1)}C${point(middle, y1)} ${point(middle, y2)} ${point(x2, y2)}`;
  }

  function drawArrows(): void {
    const paths = arrows.flatMap(({ from, to }) => {
      const [start, end] = [cards.get(from), cards.get(to)];
      if (!start?.offsetParent || !end?.offsetParent || start === end) return [];
      const path = document.createElementNS('http://www.w3.org/2000/svg', 'path');
      path.setAttribute('d', curve(start.getBoundingClientRect(), end.getBoundingClientRect()));
      return path;
    });
    one('svg g').replaceChildren(...paths);
  }

  /** Lights up one screen and those around it, and dims the rest. */
  function light(mode: string, front?: string, around: readonly string[] = [], lines: typeof arrows = []): void {
    map.dataset.mode = mode;
    for (const [name, card] of cards) {
      card.ariaPressed = String(name === front);
      card.toggleAttribute('data-lit', around.includes(name));
      delete card.dataset.steps;
    }
    for (const step of all('.step')) step.ariaCurrent = null;
    chosen.replaceChildren(...hint);
    cards.get(front!)?.scrollIntoView({ block: 'nearest' });
    arrows = lines;
    drawArrows();
  }

  function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
    const made = Object.assign(document.createElement(tag), { className });
    made.append(...children);
    return made;
  }

  function listOf(title: string, list: readonly Way[], end: 'from' | 'to'): HTMLElement[] {
    const items = list.map((way) => {
      const link = element('button', 'link', way[end]);
      link.addEventListener('click', () => choose(way[end]));
      return element('li', '', link, ' ', element('span', 'quiet', way.by.join(', ')));
    });
    return items.length ? [element('h3', '', title), element('ul', 'plain', ...items)] : [];
  }

  function choose(name: string): void {
    const [outward, inward] = [ways.filter(({ from }) => from === name), ways.filter(({ to }) => to === name)];
    const neighbours = [...outward.map(({ to }) => to), ...inward.map(({ from }) => from)];
    light('screen', name, neighbours, [outward, inward].filter(({ length }) => length <= MOST_ARROWS).flat());
    const lists = [...listOf('Leads to', outward, 'to'), ...listOf('Comes from', inward, 'from')];
    const none = element('p', 'quiet', 'No event leads to it or from it. Links, verbs, Back and tabs are not listed.');
    chosen.replaceChildren(element('h2', '', name), ...(lists.length ? lists : [none]));
    chosen.scrollIntoView({ block: 'start' });
  }

  function showStep(fault: HTMLElement, index: number): void {
    const steps = all('.step', fault);
    const stacks = steps.slice(0, index + 1).map((step) => JSON.parse(step.dataset.screens!) as string[]);
    const trail = stacks.map((stack) => stack.at(-1) ?? '');
    const lines = trail.slice(1).map((to, i) => ({ from: trail[i]!, to }));
    light('fault', trail.at(-1) ?? fault.dataset.subject, [...trail, ...(stacks.at(-1) ?? [])], lines);
    const first = fault.querySelector('ol')?.start ?? 0;
    for (const [i, name] of trail.entries()) {
      const marks = cards.get(name)?.dataset;
      if (marks) marks.steps = `${marks.steps ?? ''} ${first + i}`.trim();
    }
    steps[index]?.setAttribute('aria-current', 'step');
    steps[index]?.scrollIntoView({ block: 'nearest' });
  }

  for (const [name, card] of cards) {
    card.addEventListener('click', () =>
      map.dataset.mode === 'screen' && card.ariaPressed === 'true' ? light('') : choose(name),
    );
  }
  for (const fault of all('.fault')) {
    const steps = all('.step', fault);
    fault.addEventListener('toggle', () => {
      if (fault.hasAttribute('open')) showStep(fault, steps.length - 1);
      else if (!all('.fault[open]').length) light('');
    });
    for (const [index, step] of steps.entries()) step.addEventListener('click', () => showStep(fault, index));
    for (const button of all('[data-by]', fault)) {
      button.addEventListener('click', () => {
        const current = steps.findIndex((step) => step.ariaCurrent);
        showStep(fault, (current + Number(button.dataset.by) + steps.length) % steps.length);
      });
    }
  }
  one('input').addEventListener('input', ({ target }) => {
    const text = (target as HTMLInputElement).value.trim().toLowerCase();
    for (const part of all('#map :is(.region, .lane, ul, li)'))
      part.hidden =
        !!text && !all('.card > :not(.leads)', part).some((line) => line.textContent.toLowerCase().includes(text));
    drawArrows();
  });
  addEventListener('keydown', ({ key }) => key === 'Escape' && light(''));
  new ResizeObserver(drawArrows).observe(map);
}
