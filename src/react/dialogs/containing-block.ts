/** Each of these makes an element the box that its `position: fixed` descendants are laid out in. */
const PROPERTIES = ['transform', 'translate', 'rotate', 'scale', 'perspective', 'filter', 'backdrop-filter'];

/** True when the element takes the window's place for what has `position: fixed` inside it. */
export function confinesFixed(element: Element): boolean {
  const style = getComputedStyle(element);
  const has = (property: string, values: RegExp): boolean => values.test(style.getPropertyValue(property));
  return (
    PROPERTIES.some((property) => has(property, /^(?!none$)./) || has('will-change', new RegExp(property))) ||
    has('contain', /layout|paint|strict|content/) ||
    has('content-visibility', /auto/) ||
    has('transform-style', /preserve-3d/)
  );
}
