import { readFileSync } from 'node:fs';
import { defineFlow } from 'navchart';
import { NavigationView, useCoordinator } from 'navchart/react';
import { renderToString } from 'react-dom/server';
import { expect, test, vi } from 'vitest';
import { fromCallback, setup } from 'xstate';
import { render } from '../../../docs/examples/embedding/server.tsx';

const read = (path: string) => readFileSync(new URL(path, import.meta.url), 'utf8');

test('a request leaves nothing behind for the next one', () => {
  const first = render('/Kettle');
  expect(render('/Teapot/reviews')).toMatch(/Reviews of <!-- -->Teapot.*<dialog open=""/);
  expect(render('/Kettle')).toBe(first);
  expect(first).not.toMatch(/Teapot|<dialog/);
});

test('text from the URL stays text', () => {
  expect(render(`/${encodeURIComponent('<img src=x>')}`)).toMatch(/<h1[^>]*>&lt;img src=x&gt;<\/h1>/);
});

test('rendering on a server starts no service and no timer', ({ onTestFinished }) => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const service = vi.fn();
  const flow = defineFlow(
    setup({}).createMachine({ id: 'page', invoke: { src: fromCallback(service) }, after: { 1000: {} } }),
    { page: {} },
  );
  const Page = () => <NavigationView coordinator={useCoordinator(flow)} screens={{ page: () => 'Hello' }} />;
  expect(renderToString(<Page />)).toContain('Hello');
  expect([service.mock.calls, vi.getTimerCount()]).toEqual([[], 0]);
});

test.each(['shop', 'router-host', 'sign-up-screens', 'sign-up', 'shop-page', 'server', 'client'])(
  'the manual shows %s.tsx as it is tested',
  (name) => expect(read('../../../docs/embedding.md')).toContain(read(`../../../docs/examples/embedding/${name}.tsx`)),
);
