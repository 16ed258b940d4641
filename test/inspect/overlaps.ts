import type { Locator } from '@playwright/test';

/** The pairs of these texts that cover one another on the page. Finding no texts at all is an error. */
export function overlaps(texts: Locator) {
  return texts.evaluateAll((elements) => {
    if (elements.length < 2) throw new Error('There are no texts to compare.');
    const boxes = elements.map((element) => ({ text: element.textContent, box: element.getBoundingClientRect() }));
    return boxes.flatMap(({ text, box: a }, index) =>
      boxes
        .slice(0, index)
        .filter(
          ({ box: b }) => a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 1 && b.top < a.bottom - 1,
        )
        .map((other) => [text, other.text]),
    );
  });
}
