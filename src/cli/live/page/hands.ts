export interface Hands {
  /** False when something lies over the element. */
  readonly press: (element: HTMLElement) => boolean;
  readonly fill: (element: HTMLElement, value: string) => void;
  readonly key: (element: Element, key: string) => void;
}

/** Works controls with events that are made in the page, which costs a fraction of a trip through the browser's input. */
export function createHands(): Hands {
  const BUBBLING = { bubbles: true, cancelable: true, composed: true };
  const PIXEL = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==';

  /** Where a pointer would meet it. */
  function pointOn(element: HTMLElement): { clientX: number; clientY: number } | undefined {
    const { left, top, width, height } = element.getClientRects()[0] ?? element.getBoundingClientRect();
    const hits = (point: { clientX: number; clientY: number }): boolean =>
      element.contains((element.getRootNode() as Document).elementFromPoint(point.clientX, point.clientY));
    return [0.5, 0.1, 0.9].map((part) => ({ clientX: left + width * part, clientY: top + height * part })).find(hits);
  }

  function reach(element: HTMLElement): ReturnType<typeof pointOn> {
    const point = pointOn(element);
    if (!point) element.scrollIntoView({ block: 'center', inline: 'center', behavior: 'instant' });
    return point ?? pointOn(element);
  }

  function fileFor(name: string): FileList {
    const transfer = new DataTransfer();
    const isImage = name.endsWith('.png');
    const content = isImage ? Uint8Array.from(atob(PIXEL), (byte) => byte.charCodeAt(0)) : 'Some text.';
    transfer.items.add(new File([content], name, { type: isImage ? 'image/png' : 'text/plain' }));
    return transfer.files;
  }

  return {
    press(element) {
      const point = reach(element) ?? [...((element as HTMLInputElement).labels ?? [])].map(reach)[0];
      if (!point) return false;
      const pointer = { ...BUBBLING, ...point, view: window, pointerId: 1, pointerType: 'mouse', isPrimary: true };
      const send = (type: string, buttons = 0): boolean =>
        element.dispatchEvent(new PointerEvent(type, { ...pointer, buttons, detail: 1, width: 1, height: 1 }));
      const hasMouseEvents = send('pointerdown', 1);
      if (hasMouseEvents && send('mousedown', 1)) element.focus({ preventScroll: true });
      send('pointerup');
      if (hasMouseEvents) send('mouseup');
      send('click');
      return true;
    },
    fill(element, value) {
      const input = element as HTMLInputElement;
      if (/^(checkbox|radio)$/.test(input.type)) return input.checked === !!value ? undefined : input.click();
      element.focus({ preventScroll: true });
      if (element.isContentEditable) {
        getSelection()!.selectAllChildren(element);
        return void document.execCommand('insertText', false, value);
      }
      const options = element instanceof HTMLSelectElement ? [...element.options] : [];
      const chosen = options.find(({ label }) => label === value)?.value ?? value;
      if (input.type === 'file') input.files = fileFor(value);
      // React watches the element's own setter, and would take the event for no change.
      else Reflect.set(Object.getPrototypeOf(element) as object, 'value', chosen, element);
      for (const type of ['input', 'change']) element.dispatchEvent(new Event(type, BUBBLING));
    },
    key(element, key) {
      const options = { ...BUBBLING, key, code: key, keyCode: key === 'Enter' ? 13 : 27 };
      const hasDefault = element.dispatchEvent(new KeyboardEvent('keydown', options));
      if (hasDefault && key === 'Enter') (element as HTMLInputElement).form?.requestSubmit();
      const modal = hasDefault && key === 'Escape' && element.closest<HTMLDialogElement>('dialog:modal');
      if (modal && modal.dispatchEvent(new Event('cancel', { cancelable: true }))) modal.close();
      element.dispatchEvent(new KeyboardEvent('keyup', options));
    },
  };
}
