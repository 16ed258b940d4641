import type { EventFromLogic } from 'xstate';
import type { AnyFlow, Entry, Stack, Step, Tab, Tabs, Tree } from '../../core/index.ts';
import type { InputOf, TargetName } from '../../core/ports/model.ts';
import { describeMove, type Move } from '../move.ts';
import type { FlowsOf } from '../options.ts';
import { quote } from '../params/shape.ts';
import type { Sight } from '../paths/replay.ts';
import type { Driver } from '../paths/run-path.ts';

/** The name of the button or link to press, or a function that works the UI. `front` is the top dialog, or the page. */
type Action<What, Front> = string | Work<What, Front>['run'];

/** As a method, so that a typed event's function also fits where a flow with untyped events allows any name. */
interface Work<What, Front> {
  run(what: What, front: Front, before: Sight): unknown;
}

type Typed = { readonly type: string };
type ByType<Each extends Typed, Front> = { readonly [One in Each as One['type']]?: Action<One, Front> };

/** What a driver cannot know of an app. */
export interface DriverOptions<F extends AnyFlow, Front> {
  /** How a person sends each event. */
  readonly events?: ByType<EventFromLogic<FlowsOf<F>>, Front>;
  /**
   * How a person makes each request, by the screen that its last step names or else by that step's `type`. By default,
   * the driver follows the link to the URL that the model expects.
   */
  readonly requests?: {
    readonly [Name in TargetName<F>]?: Action<{ readonly screen: Name; readonly params: InputOf<F, Name> }, Front>;
  } & { readonly [Type in Step['type']]?: Action<Step<F> & { readonly type: Type }, Front> };
  /** Takes a type of move over, as for a bar of the app's own, or for services that are answered on the network. */
  readonly moves?: {
    readonly [Type in Move['type']]?: Action<Move<F> & { readonly type: Type }, Front>;
  };
  /** The view's `labels`, if the app translates them. */
  readonly labels?: { readonly back?: string; readonly close?: string };
}

/** What a page must show for a sight. */
export interface Look {
  readonly dialogs: number;
  /** Of a heading in the top dialog, if there is one; or of the group that a screen with no bar is. A screen may have none. */
  readonly title: string | undefined;
  readonly selectedTab: RegExp | undefined;
}

/** The view's open dialogs, without one that is on its way out. */
export const DIALOGS = 'dialog.navchart-dialog[open]:not(:has(> [data-motion="dismiss"]))';

/** The little that differs between one way of working a page and another. */
export interface Hands<Front> {
  readonly front: (dialogs: number) => Front;
  readonly load: (url: string) => unknown;
  readonly open: (url: string) => unknown;
  readonly reload: (move: Move & { readonly type: 'reload' }) => unknown;
  /** Gives the coordinator a value that its flows declare `external`. Only a driver that made it can. */
  readonly setExternal?: (key: string, value: unknown) => unknown;
  readonly traverse: (delta: -1 | 1) => unknown;
  /** Presses the button or link of that name. */
  readonly press: (front: Front, name: string) => unknown;
  readonly select: (front: Front, tab: RegExp) => unknown;
  readonly escape: () => unknown;
  /** False when no link leads there. */
  readonly follow: (front: Front, url: string) => Promise<boolean>;
  /** False when the work is not held. */
  readonly endWork: (move: Move, params: Entry['params'] | undefined) => Promise<boolean>;
  readonly check: (look: Look, expected: Sight) => unknown;
}

/** The sets of tabs on show in the top presentation, or under all of them. Outermost first. */
function tabsInFront({ stack, presentations }: Tree): Tabs[] {
  const inside = ({ entries }: Stack): Tabs[] => {
    const top = entries.at(-1);
    return top?.type === 'tabs' ? [top, ...inside(selectedOf(top).stack)] : [];
  };
  return inside(presentations.at(-1)?.stack ?? stack);
}

const selectedOf = ({ tabs, selected }: Tabs): Tab => tabs.find(({ name }) => name === selected)!;

/** A badge may follow a tab's title in its accessible name. */
function tabNamed({ title }: Tab, all: readonly Tab[]): RegExp {
  const longer = all.filter((other) => other.title !== title && other.title.startsWith(title));
  return new RegExp(`^${longer.map((other) => `(?!${quote(other.title)})`).join('')}${quote(title)}`);
}

function entriesIn({ entries }: Stack): Entry[] {
  return entries.flatMap((entry) =>
    entry.type === 'tabs' ? entry.tabs.flatMap(({ stack }) => entriesIn(stack)) : entry,
  );
}

/** The params of the entry whose load a move ends. A screen that a request waits for has no entry yet. */
function loadingParams(move: Move, { stack, presentations }: Tree): Entry['params'] | undefined {
  if (!('screen' in move)) return undefined;
  const loading = [stack, ...presentations.map((presentation) => presentation.stack)]
    .flatMap(entriesIn)
    .filter(({ name, load }) => name === move.screen && load?.status.endsWith('loading'));
  return (loading[move.nth ?? 0] ?? loading[0])?.params;
}

function lookOf({ screen, tree }: Sight): Look {
  if (tree.held?.type === 'question')
    return { dialogs: tree.presentations.length + 1, title: tree.held.question.title, selectedTab: undefined };
  const tabs = tabsInFront(tree).at(-1);
  return {
    dialogs: tree.presentations.length,
    title: screen?.title || undefined,
    selectedTab: tabs && tabNamed(selectedOf(tabs), tabs.tabs),
  };
}

function own<Value>(record: Readonly<Record<string, Value>> | undefined, key: string): Value | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}

/** A driver that makes the default view's own moves, and asks `options` for the app's. */
export function viewDriver<Front>(hands: Hands<Front>, options: object): Driver {
  type Actions = Readonly<Record<string, Action<unknown, Front>>>;
  const { events, requests, moves, labels } = options as Partial<Record<'events' | 'requests' | 'moves', Actions>> &
    Pick<DriverOptions<AnyFlow, Front>, 'labels'>;

  /** A driver that wraps this one may not pass on where a request leads. `check` is told, and follows the link then. */
  let unfollowed: ((expected: Sight) => Promise<unknown>) | undefined;

  async function make(move: Move, before: Sight, after: Sight | undefined): Promise<unknown> {
    const front = hands.front(move.type === 'load' ? 0 : lookOf(before).dialogs);
    const act = (action: Action<unknown, Front>, what: unknown): unknown =>
      typeof action === 'string' ? hands.press(front, action) : action(what, front, before);
    const cannot = (advice: string): never => {
      throw new Error(`The driver cannot "${describeMove(move)}". ${advice}, or leave the move out with \`can\`.`);
    };
    const takenOver = own(moves, move.type);
    if (takenOver) return act(takenOver, move);

    if (move.type === 'send' && !move.service)
      return act(
        own(events, move.event.type) ?? cannot(`Say how a person does it in \`events.${move.event.type}\``),
        move.event,
      );
    switch (move.type) {
      case 'load':
        return hands.load(move.url);
      case 'open':
        return hands.open(move.url);
      case 'reload':
        return hands.reload(move);
      case 'external':
        return hands.setExternal
          ? hands.setExternal(move.key, move.value)
          : cannot('Change the value in `moves.external`');
      case 'browserBack':
      case 'browserForward':
        return hands.traverse(move.type === 'browserBack' ? -1 : 1);
      case 'back':
        return act(labels?.back ?? 'Back', move);
      case 'dismiss':
        return before.tree.presentations.at(-1)?.kind === 'alert'
          ? hands.escape()
          : act(labels?.close ?? 'Close', move);
      case 'select': {
        const tabs = tabsInFront(before.tree).flatMap((each) => each.tabs);
        const tab = tabs.findLast(({ name }) => name === move.tab) ?? cannot('Show that tab');
        return hands.select(front, tabNamed(tab, tabs));
      }
      case 'answer': {
        const { held } = before.tree;
        return act(
          held?.type === 'question' ? held.question[move.leave ? 'leave' : 'stay'] : cannot('Ask first'),
          move,
        );
      }
      case 'request': {
        const step = move.steps.at(-1)!;
        const key = 'screen' in step ? step.screen : step.type;
        const action = own(requests, key) ?? own(requests, step.type);
        if (action) return act(action, step);
        const follow = async ({ url }: Sight): Promise<unknown> =>
          (await hands.follow(front, url)) ||
          cannot(`No link leads to ${url}, so say how a person does it in \`requests.${key}\``);
        return after ? follow(after) : (unfollowed = follow);
      }
      default: {
        const advice =
          'The app holds no such work. Name it in `setup`, run the app with `holdServices` and `heldClock`';
        return (await hands.endWork(move, loadingParams(move, before.tree))) || cannot(advice);
      }
    }
  }

  return {
    make: (move, before, after) => make(move, before!, after),
    async check(expected) {
      const follow = unfollowed;
      unfollowed = undefined;
      await follow?.(expected);
      return hands.check(lookOf(expected), expected);
    },
  };
}
