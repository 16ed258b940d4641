// @vitest-environment jsdom
import { act, screen } from '@testing-library/react';
import userEvent from '@testing-library/user-event';
import { expect, onTestFinished, test, vi } from 'vitest';
import { button, headings, inBothModes, mount } from './mount.tsx';

inBothModes(() => {
  test('a sheet, its question and Escape work in jsdom with no stubs', async () => {
    mount();
    await userEvent.click(button('Compose'));
    await userEvent.type(screen.getByLabelText('Text'), 'Hello{Escape}');
    expect(document.activeElement).toBe(button('Keep editing'));
    await userEvent.keyboard('{Escape}');
    expect(document.activeElement).toBe(screen.getByLabelText('Text'));
    await userEvent.click(button('Close'));
    await userEvent.click(button('Discard'));
    expect(headings()).toEqual(['Home']);
  });

  test('they work where the selector engine throws on the newer pseudo-classes, as nwsapi 2.2.9 does', async () => {
    onTestFinished(() => void vi.restoreAllMocks());
    for (const [owner, methods] of [
      [Document.prototype, ['querySelector', 'querySelectorAll']],
      [Element.prototype, ['querySelector', 'querySelectorAll', 'matches', 'closest']],
    ] as const)
      for (const method of methods) {
        const original = owner[method];
        vi.spyOn(owner as any, method).mockImplementation(function (this: Element, selector) {
          if (/:modal|:popover-open/.test(selector as string)) throw new SyntaxError('Unknown pseudo-class');
          return original.call(this, selector);
        });
      }
    mount();
    await userEvent.click(button('Compose'));
    await userEvent.keyboard('{Escape}');
    expect(headings()).toEqual(['Home']);
  });

  test('so do a split, a second press on a tab and a fragment', async () => {
    const { nav, errors } = mount();
    await userEvent.dblClick(screen.getByRole('tab', { name: 'Files' }));
    await userEvent.click(button('Open files-a'));
    expect(headings()).toEqual(['files-a']);
    await act(async () => {
      nav.open('/long#row-900');
      await new Promise(requestAnimationFrame);
    });
    expect(headings()).toEqual(['Long']);
    expect(errors).toEqual([]);
  });
});
