type Axis = 'x' | 'y';

/** How far an element can scroll along an axis, in pixels. */
function rangeOf(element: Element, axis: Axis): number {
  const range = axis === 'x' ? element.scrollWidth - element.clientWidth : element.scrollHeight - element.clientHeight;
  return range > 0 && /auto|scroll/.test(getComputedStyle(element)[axis === 'x' ? 'overflowX' : 'overflowY'])
    ? range
    : 0;
}

/** True for an element that has something to scroll. */
export function isScroller(element: Element): boolean {
  return rangeOf(element, 'x') > 0 || rangeOf(element, 'y') > 0;
}

/** True when a finger that moves along the axis, towards larger coordinates if `sign` is 1, would scroll the element. */
export function canScroll(element: Element, axis: Axis, sign: number): boolean {
  const range = rangeOf(element, axis);
  if (!range) return false;
  const { direction, flexDirection } = getComputedStyle(element);
  // A scroller that starts at its far end counts from there, in negative numbers.
  const isReversed = axis === 'x' ? direction === 'rtl' : flexDirection === 'column-reverse';
  const behind = (axis === 'x' ? element.scrollLeft : element.scrollTop) + (isReversed ? range : 0);
  return (sign > 0 ? behind : range - behind) >= 1;
}

/** An element and its ancestors, up to but not including `limit`. */
export function elementsUpTo(element: Element | null, limit: Element | null): Element[] {
  return element && element !== limit ? [element, ...elementsUpTo(element.parentElement, limit)] : [];
}

/** The largest scroller inside a screen, such as a virtual list, if it takes up a fair part of it. Or else the screen. */
export function mainScroller(screen: HTMLElement): HTMLElement {
  const area = ({ clientWidth, clientHeight }: Element): number => clientWidth * clientHeight;
  const least = area(screen) / 4;
  const inner = [...screen.querySelectorAll<HTMLElement>('*')].filter(
    (each) => area(each) > least && rangeOf(each, 'y'),
  );
  return inner.sort((a, b) => area(b) - area(a))[0] ?? screen;
}
