import type { Control, Field, Surface, Unpressed } from './sight.ts';

export interface Found extends Surface {
  readonly elements: ReadonlyMap<Control | Field, HTMLElement>;
}

/** What the coordinator knows of the page. */
export interface Surroundings {
  readonly screenAt: (href: string) => string | undefined;
  readonly isShared: (element: Element) => boolean;
}

/** Reads what a person could press and fill. */
export function readSurface(around?: Surroundings): Found {
  const ROLES = /^(button|link|tab|menuitem\w*|option|switch|checkbox|radio|treeitem|combobox)$/;
  const TOOLS = '.navchart-inspector, .tsqd-parent-container, script, style, svg, option';
  const elements = new Map<Control | Field, HTMLElement>();
  const [controls, fields, unpressed]: [Control[], Field[], Unpressed[]] = [[], [], []];

  function textOf(node: Node | null): string {
    if (!(node instanceof Element)) return node instanceof Text ? node.data : '';
    if (node.matches('[aria-hidden=true], select, textarea, style')) return '';
    return ` ${node.getAttribute('aria-label') ?? node.getAttribute('alt') ?? [...node.childNodes].map(textOf).join('')} `;
  }

  function nameOf(element: HTMLElement): string {
    const { labels, type, value } = element as HTMLInputElement;
    const labelledBy = element.getAttribute('aria-labelledby')?.split(' ') ?? [];
    const names = [
      labelledBy.map((id) => textOf(document.getElementById(id))).join(''),
      element.getAttribute('aria-label'),
      textOf(labels?.[0] ?? null),
      element.isContentEditable ? '' : textOf(element),
      /^(submit|button|reset)$/.test(type) ? value : '',
      ...['title', 'placeholder', 'name', 'id', 'data-testid', 'type'].map((key) => element.getAttribute(key)),
    ];
    const name = names.find((each) => each?.trim()) ?? element.localName;
    return name.replace(/\s+/g, ' ').trim().slice(0, 60).trim();
  }

  /** A row or a card often has a click handler and no role. React keeps an element's props on it. */
  function hasClickHandler(element: HTMLElement): boolean {
    const key = Object.keys(element).find((each) => each.startsWith('__reactProps$'));
    return !!key && !!(Reflect.get(element, key) as { onClick?: unknown }).onClick && element.role !== 'presentation';
  }

  function roleOf(element: HTMLElement): string | undefined {
    const { localName, role, type } = element as HTMLInputElement;
    if (localName === 'input' && /^(checkbox|radio)$/.test(type)) return type;
    if (localName === 'input') return /^(submit|button|reset|image)$/.test(type) ? 'button' : 'field';
    if (localName === 'textarea' || localName === 'select' || element.contentEditable === 'true') return 'field';
    if (ROLES.test(role ?? '')) return role!;
    if (localName === 'a' && element.hasAttribute('href')) return 'link';
    if (localName === 'button' || localName === 'summary') return 'button';
    return hasClickHandler(element) ? 'generic' : undefined;
  }

  function isOutside(link: HTMLAnchorElement): boolean {
    return link.origin !== location.origin || !/^(_self)?$/.test(link.target) || link.hasAttribute('download');
  }

  function addField(element: HTMLElement, label: string): void {
    const {
      type = 'text',
      value = element.textContent,
      form,
      checked,
      name = '',
    } = element as HTMLElement & Partial<HTMLInputElement>;
    const attributes = (...keys: string[]): [string, string][] =>
      keys.flatMap((key) => (element.getAttribute(key) ? [[key, element.getAttribute(key)!] as [string, string]] : []));
    const group = type === 'radio' ? (form?.elements.namedItem(name) as RadioNodeList | null) : undefined;
    const options = element instanceof HTMLSelectElement ? [...element.options] : [];
    const field: Field = {
      label,
      type,
      hints: attributes('name', 'id', 'autocomplete', 'placeholder', 'accept').map(([, hint]) => hint),
      isEmpty: type === 'checkbox' ? !checked : !(group?.value ?? value),
      takesEnter:
        /^(text|search|email|password|url|tel|number)$/.test(type) &&
        !form?.querySelector('button:not([type=button], [type=reset]), [type=submit]'),
      options: options.filter((option) => option.value && !option.disabled).map((option) => option.label),
      rules: Object.fromEntries(attributes('min', 'max', 'minlength', 'maxlength', 'pattern', 'inputmode')),
    };
    fields.push(field);
    elements.set(field, element);
  }

  function add(element: HTMLElement, role: string): void {
    const name = nameOf(element);
    const link = element instanceof HTMLAnchorElement && element.href ? element : undefined;
    if (element.closest('[data-navchart-skip]')) return void unpressed.push({ name, why: 'marked' });
    if (element.matches(':disabled, [aria-disabled=true]')) return void unpressed.push({ name, why: 'disabled' });
    if (link && isOutside(link)) return void unpressed.push({ name, why: 'outside' });
    if (role === 'field') return element.matches('[readonly]') ? undefined : addField(element, name);
    // A form may not go on until its boxes are ticked.
    if (element.matches('form input:is([type=checkbox], [type=radio])')) addField(element, name);
    const href = link?.getAttribute('href') ?? undefined;
    const nth = controls.filter((each) => each.role === role && each.name === name).length;
    const holders = [element.parentElement?.parentElement, element.parentElement, element];
    const markup = holders.map((each) => `${each?.localName}.${each?.classList[0] ?? ''}`).join();
    const control = {
      role,
      name,
      nth,
      href,
      markup,
      leadsTo: link && around?.screenAt(link.href),
      isShared: !!around?.isShared(element),
    };
    controls.push(control);
    elements.set(control, element);
  }

  // A box or a file field is often hidden behind its label.
  const isShown = (element: HTMLElement): boolean =>
    [element, ...((element as HTMLInputElement).labels ?? [])].some((each) =>
      each.checkVisibility({ visibilityProperty: true }),
    );

  function visit(parent: Element | ShadowRoot): void {
    for (const element of parent.children as HTMLCollectionOf<HTMLElement>) {
      if (element.matches(`[inert], [aria-hidden=true], nextjs-portal, ${TOOLS}`)) continue;
      if (element.style?.display === 'none' && element.localName !== 'input') continue;
      const role = roleOf(element);
      if (role && isShown(element)) add(element, role);
      visit(element);
      if (element.shadowRoot) visit(element.shadowRoot);
    }
  }

  const root = [...document.querySelectorAll('dialog:modal')].at(-1) ?? document.body;
  if (root) visit(root);
  const popups = document.querySelectorAll('dialog[open], [role=dialog], [role=alertdialog], [role=menu]');
  return { controls, fields, unpressed, elements, hasPopup: [...popups].some((each) => each.checkVisibility()) };
}
