// The gate, on plain arrays: guards, held requests and outcomes, for the app in verbs-app.ts.
import { applyStep, copyOf, entriesOf, frontOf, Nonsense, type Entry, type Place } from './array-verbs.ts';

export interface Request {
  steps: any[];
  caller?: Entry | undefined;
  outcome?: string;
  /** What the question and the check said. */
  answers: { unsaved?: boolean; mayOpen?: boolean };
  redirectedBy?: string;
  /** Where it goes once the person has signed in. */
  resume?: Place;
}

const isSame = (a: Entry[], b: Entry[]) => a.length === b.length && a.every((entry, i) => entry === b[i]);

export class ArrayApp {
  place: Place = {
    tabs: { home: [{ name: 'home' }], library: [{ name: 'library' }], extra: [{ name: 'extra' }], more: [] },
    selected: 'home',
    sheets: [],
  };
  context = { isOpen: true, isDirty: false, isBusy: false, isSignedIn: false, results: 0, dismissals: 0 };
  waiting?: { request: Request; guard: 'unsaved' | 'mayOpen'; about?: Entry } | undefined;
  diverted?: Request | undefined;

  get held() {
    return this.waiting?.guard ?? (this.diverted && 'signedOut');
  }

  run(request: Request) {
    if (request.caller && request.caller !== frontOf(this.place).at(-1))
      return void (request.outcome = 'refused stale');
    const next = copyOf(this.place);
    try {
      for (const step of request.steps) applyStep(next, step);
    } catch (error) {
      if (!(error instanceof Nonsense)) throw error;
      return void (request.outcome = 'invalid');
    }
    this.supersede();
    this.judge(request, next);
  }

  answer(guard: 'unsaved' | 'mayOpen', isAllowed: boolean) {
    if (this.waiting?.guard !== guard) return;
    const { request } = this.waiting;
    this.waiting = undefined;
    request.answers[guard] = isAllowed;
    this.run(request);
  }

  send({ type, flag, value }: any) {
    const { home, library } = this.place.tabs as Record<'home' | 'library', Entry[]>;
    const cut = (stack: Entry[], isCut) => stack.splice(stack.some(isCut) ? stack.findIndex(isCut) : Infinity);
    if (type === 'set') this.context[flag] = value;
    if (type === 'save') cut(home, ({ name }) => name === 'edit');
    if (type === 'next' && home.at(-1)!.name === 'first') home.push({ name: 'second' });
    if (type === 'finish' && home.at(-1)!.name === 'second') {
      home.length = 1;
      this.context.results++;
    }
    for (const stack of [home, library]) cut(stack, (entry) => this.refusesEntry(entry));
    if (this.waiting?.about && !home.includes(this.waiting.about)) this.supersede();
    if (type !== 'submit' || !entriesOf(this.place).some(({ name }) => name === 'form')) return;

    const request = this.diverted;
    this.diverted = undefined;
    this.context.isSignedIn = true;
    this.place.sheets = this.place.sheets.filter(([root]) => root!.name !== 'form');
    if (!request) return;
    this.supersede();
    this.judge(request, request.resume!);
  }

  private supersede() {
    if (this.waiting) this.waiting.request.outcome = 'superseded';
    this.waiting = undefined;
  }

  private refusesEntry({ name, id }: Entry) {
    if (name === 'account') return !this.context.isSignedIn && 'signedOut';
    return name !== 'note' && id === 3 && !this.context.isOpen && 'private';
  }

  private judge(request: Request, next: Place) {
    const { place, context } = this;
    const refuse = (guard: string) => void (request.outcome = `refused ${guard}`);
    const wait = (guard, about?: Entry) => void (this.waiting = { request, guard, about });
    const [before, after] = [entriesOf(place), entriesOf(next)];

    for (const entry of before.filter((each) => !after.includes(each)).reverse()) {
      if (context.isBusy && (entry.name === 'about' || (entry.name === 'folder' && entry.id === 2)))
        return refuse('busy');
      if (entry.name !== 'edit' || !context.isDirty || request.answers.unsaved) continue;
      return request.answers.unsaved === undefined ? wait('unsaved', entry) : refuse('unsaved');
    }

    let isShortened = false;
    for (const stack of Object.values(next.tabs)) {
      if (stack === next.tabs[next.selected] && next.selected !== place.selected) {
        if (next.selected === 'extra' && !context.isOpen) return refuse('closed');
        if (next.selected === 'more')
          return this.run(
            Object.assign(request, {
              steps: [{ type: 'go', screen: 'menu' }],
              caller: undefined,
              redirectedBy: 'more',
            }),
          );
      }
      for (const [index, entry] of stack.entries()) {
        if (before.includes(entry)) continue;
        if (entry.name === 'vault' && !request.answers.mayOpen)
          return request.answers.mayOpen === undefined ? wait('mayOpen') : refuse('mayOpen');
        const guard = this.refusesEntry(entry);
        if (guard === 'signedOut') return this.divert(request, next);
        if (!guard) continue;
        // A link lands on the last step that its guards allow, if it has brought the person anywhere by then.
        const isLaterStep = index > 1 || !before.includes(stack[0]!);
        if (!isLaterStep || !request.steps.some(({ type }) => type === 'open')) return refuse(guard);
        stack.length = index;
        isShortened = true;
      }
    }
    if (isShortened && next.selected === place.selected && isSame(before, entriesOf(next))) return refuse('private');
    const guard = isShortened ? 'private' : request.redirectedBy;
    this.commit(next);
    request.outcome = guard ? `redirected ${guard}` : 'done';
  }

  /** Goes to Sign in, and holds the request until that ends. */
  private divert(request: Request, target: Place) {
    const next = copyOf(this.place);
    applyStep(next, { type: 'go', screen: 'signIn' });
    if (
      this.context.isBusy &&
      entriesOf(this.place).some((each) => each.name === 'about' && !entriesOf(next).includes(each))
    )
      return void (request.outcome = 'refused busy');
    if (this.diverted) this.diverted.outcome = 'superseded';
    this.place = next;
    this.diverted = Object.assign(request, { resume: target, steps: [] });
  }

  private commit(next: Place) {
    const { place, diverted } = this;
    const outside = (each: Place) => entriesOf(each).filter(({ name }) => name !== 'form' && name !== 'help');
    const flowIn = (each: Place, first: string) =>
      entriesOf(each)
        .filter(({ name }) => name === first)
        .map((entry) => entry.began ?? entry)[0];
    const isGone = (first: string) => flowIn(place, first) && flowIn(place, first) !== flowIn(next, first);
    if (isGone('first')) this.context.dismissals++;
    if (diverted && (next.selected !== place.selected || !isSame(outside(place), outside(next))))
      diverted.outcome = 'superseded';
    else if (diverted && isGone('form')) diverted.outcome = 'refused signedOut';
    if (diverted?.outcome) this.diverted = undefined;
    this.place = next;
  }
}
