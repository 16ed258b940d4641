/** Calls `onResize` once the element is laid out, and whenever its size changes. Returns the function that stops it. */
export function observeSize(element: Element, onResize: () => void): () => void {
  // jsdom has none.
  if (typeof ResizeObserver !== 'function') return () => {};
  const observer = new ResizeObserver(onResize);
  observer.observe(element, { box: 'border-box' });
  return () => observer.disconnect();
}
