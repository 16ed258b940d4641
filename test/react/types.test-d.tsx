import { createCoordinator, defineFlow } from 'navchart';
import {
  lazyScreen,
  Link,
  NavigationView,
  useCoordinator,
  useFlow,
  useLoad,
  useNavigation,
  useParams,
  type LoadedProps,
  type ScreenProps,
  type Screens,
} from 'navchart/react';
import { expectTypeOf, test } from 'vitest';
import { fromPromise, setup } from 'xstate';
import { app, compose } from './pages/flow.ts';

declare const screens: Screens<typeof app>;
const coordinator = createCoordinator(app);

test('every screen needs a component, those of child flows included', () => {
  const { preview: _, ...others } = screens;
  expectTypeOf(<NavigationView coordinator={coordinator} screens={screens} />).toBeObject();
  // @ts-expect-error `preview` is missing.
  expectTypeOf(<NavigationView coordinator={coordinator} screens={others} />).toBeObject();
  expectTypeOf(screens).not.toHaveProperty('message');
});

test("a component must take its own screen's params, lazy or not", () => {
  const Item = ({ params }: ScreenProps<typeof app, 'item'>) => params.id;
  const LazyItem = lazyScreen(async () => ({ default: Item }));
  const all = (own: Screens<typeof app>) => own;
  expectTypeOf(all({ ...screens, item: Item })).toBeObject();
  expectTypeOf(all({ ...screens, item: LazyItem })).toBeObject();
  // @ts-expect-error A folder has no id.
  all({ ...screens, folder: Item });
  // @ts-expect-error A folder has no id.
  all({ ...screens, folder: LazyItem });
});

test('only a screen with a load takes data, of the type that its actor outputs', function Screen() {
  type Post = { text: string };
  const fetchPost = fromPromise(async (): Promise<Post> => ({ text: '' }));
  const blog = defineFlow(setup({ actors: { fetchPost } }).createMachine({ id: 'home' }), {
    home: { path: ['post', 'slow', 'picture'] },
    post: { load: 'fetchPost' },
    slow: { load: 'fetchPost', hold: true },
    picture: { load: 'fetchPost' },
  });
  expectTypeOf<LoadedProps<typeof blog, 'post'>['data']>().toEqualTypeOf<Post>();
  expectTypeOf<ScreenProps<typeof blog, 'home'>>().not.toHaveProperty('data');
  expectTypeOf(useLoad(blog, 'post').data).toEqualTypeOf<Post>();
  const Text = ({ data }: { data: Post }) => data.text;
  const some = (own: Partial<Screens<typeof blog>>) => own;
  some({ post: Text, slow: lazyScreen(async () => ({ default: Text })), picture: ({ data }) => data.text });
  // @ts-expect-error Home loads nothing.
  some({ home: Text });
  // @ts-expect-error A post is no number.
  some({ post: ({ data }: { data: number }) => data });
});

test('tab icons are named after tabs', () => {
  // @ts-expect-error There is no such tab.
  expectTypeOf(<NavigationView coordinator={coordinator} screens={screens} tabIcons={{ hme: null }} />).toBeObject();
});

test('the hooks take their types from the flow', function Screen() {
  expectTypeOf(useParams(app, 'item')).toEqualTypeOf<{ id: number }>();
  // @ts-expect-error There is no such screen.
  useParams(app, 'itme');
  const [isLocked, send] = useFlow(compose, ({ context }) => context.isLocked);
  expectTypeOf(isLocked).toBeBoolean();
  expectTypeOf(useFlow(app)[0].context).toEqualTypeOf<{ count: number }>();
  // @ts-expect-error The event needs its text.
  send({ type: 'type' });
  const nav = useNavigation(app);
  // @ts-expect-error The id is a number.
  expectTypeOf(<Link to={nav.link('item', { id: '1' })} />).toBeObject();
  expectTypeOf(useCoordinator(app)).toEqualTypeOf(coordinator);
});
