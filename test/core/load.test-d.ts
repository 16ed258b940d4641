import { defineFlow, type DataOf } from 'navchart';
import { expectTypeOf, test } from 'vitest';
import { fromPromise, setup } from 'xstate';

const machine = setup({ actors: { count: fromPromise(async () => 7) } }).createMachine({ id: 'app' });

test("a load's output types the title and the screen's data", () => {
  const flow = defineFlow(machine, {
    app: { path: ['total'] },
    total: {
      load: 'count',
      title: ({ data }) => {
        expectTypeOf(data).toEqualTypeOf<number | undefined>();
        return String(data);
      },
    },
  });
  expectTypeOf<DataOf<typeof flow, 'total'>>().toEqualTypeOf<number>();
  expectTypeOf<DataOf<typeof flow, 'app'>>().toBeNever();
});

test('a load must name an actor', () => {
  // @ts-expect-error
  defineFlow(machine, { app: { load: 'cuont' } });
  expectTypeOf(defineFlow(machine, { app: { load: 'count' } })).not.toBeAny();
});
