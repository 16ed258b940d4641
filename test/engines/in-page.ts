// These run in the page, sent as text, so they can use nothing but each other.

export function isUsable(element: Element) {
  return element.checkVisibility({ visibilityProperty: true }) && !element.closest('[inert], [aria-hidden=true]');
}

export function nameOf(element: Element) {
  const label = (element as HTMLInputElement).labels?.[0];
  return element.getAttribute('aria-label') ?? (label ?? element).textContent.trim();
}

export function isMoving() {
  return !!document.querySelector('[data-motion]');
}

/** The control with this name that is nearest to the front. */
export function control(name: string) {
  const controls = document.querySelectorAll<HTMLInputElement>('a, button, input, iframe, [role=tab]');
  return [...controls].findLast((each) => nameOf(each) === name && isUsable(each));
}

/** Where a press reaches the control, or else why none would. */
export function pointOf(name: string) {
  const element = control(name);
  if (!element || isMoving()) return element ? 'The page is moving.' : 'There is no such control.';
  element.scrollIntoView({ block: 'nearest' });
  const { left, top, width, height } = element.getBoundingClientRect();
  const [x, y] = [Math.round(left + width / 2), Math.round(top + height / 2)];
  return element.contains(document.elementFromPoint(x, y)) ? { x, y } : 'It is covered.';
}

/** The title in front, and the address. */
export function where() {
  const dialog = [...document.querySelectorAll('dialog[open], [role=dialog], [role=alertdialog]')].findLast(isUsable);
  const front = dialog ?? [...document.querySelectorAll('h1')].findLast(isUsable);
  return `${front && nameOf(front)} @ ${location.href.slice(location.origin.length)}${isMoving() ? ', moving' : ''}`;
}

export function focused() {
  return document.activeElement === document.body ? 'the page' : nameOf(document.activeElement!);
}
