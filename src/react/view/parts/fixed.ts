// A transform makes an element the containing block of what has `position: fixed` inside it. A floating button would
// jump as its screen starts to move, by the height of the tab bar and by however far the screen is scrolled.
import { together } from '../../../core/ports/listen.ts';
import { confinesFixed } from '../../dialogs/containing-block.ts';
import { findIfKnown } from '../../dialogs/top-layer.ts';

/** Reading the style of every row of a long list would delay the first frame, so only this many at each end are read. */
const LIST_END = 25;

/** What is fixed inside an element and not confined by anything in between. */
function fixedIn({ children }: Element): Element[] {
  const { length } = children;
  const ends = Array.from({ length: Math.min(length, 2 * LIST_END) }, (_, index) =>
    index < LIST_END ? children[index]! : children[length + LIST_END - 1 - index]!,
  );
  return ends.flatMap((child) => {
    const inside = fixedIn(child);
    const own = getComputedStyle(child).position === 'fixed' ? [child] : [];
    return inside.length && !confinesFixed(child) ? [...own, ...inside] : own;
  });
}

/** The box that `position: fixed` refers to inside an element. */
function fixedBox(parent: Element): DOMRect {
  const probe = parent.appendChild(document.createElement('div'));
  probe.style.cssText = 'position: fixed; inset: 0';
  const box = probe.getBoundingClientRect();
  probe.remove();
  return box;
}

/** The lengths that put a fixed element where it was in `box`, now that its containing block is shifted from that. */
function lengthsIn(box: DOMRect, shifts: Readonly<Record<string, number>>, element: Element): Keyframe {
  const styles = element.computedStyleMap();
  const lengths: Keyframe = {};
  for (const [property, shift] of Object.entries(shifts)) {
    const value = String(styles.get(property));
    const whole = /top|bottom|height/.test(property) ? box.height : box.width;
    const fixed = value.replace(/([\d.]+)%/g, (_, share: string) => `${(Number(share) * whole) / 100}px`);
    if (/\d/.test(value)) lengths[property] = `calc(${fixed} + ${shift}px)`;
  }
  return lengths;
}

/** Keeps what is fixed inside a moving element where it is on that element. Returns the function that lets go. */
export function holdFixed(part: HTMLElement): () => void {
  const all = 'computedStyleMap' in Element.prototype ? fixedIn(part) : [];
  if (!all.length) return () => {};
  const inTopLayer = findIfKnown(part, ':modal, :popover-open');
  const own = all.filter((each) => !inTopLayer.some((top) => top.contains(each)));
  const box = fixedBox(part.parentElement!);
  // Offsets leave the transform out.
  const origin = part.offsetParent?.getBoundingClientRect() ?? box;
  const left = origin.left + part.offsetLeft + part.clientLeft;
  const top = origin.top + part.offsetTop - part.scrollTop;
  const shifts = {
    top: box.top - top,
    bottom: top + part.clientHeight - box.bottom,
    left: box.left - left,
    right: left + part.clientWidth - box.right,
    width: 0,
    height: 0,
  };
  const holds = own.map((each) => each.animate([lengthsIn(box, shifts, each)], { fill: 'forwards' }));
  // The transform may end a frame before this does.
  holds.push(part.animate([{ scale: 1 }], { fill: 'forwards' }));
  return together(...holds.map((hold) => () => hold.cancel()));
}
