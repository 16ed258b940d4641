// Run by plain Node in a project that installed only navchart, XState, React and React DOM.
import { createCoordinator, defineFlow } from 'navchart';
import { NavigationView, useFlow } from 'navchart/react';
import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { createMachine } from 'xstate';

const flow = defineFlow(createMachine({ id: 'home', context: { name: 'Ada' } }), { home: { title: 'Home' } });

function Home() {
  const [{ context }] = useFlow(flow);
  return createElement('p', null, `Hello, ${context.name}`);
}

const props = { coordinator: createCoordinator(flow), screens: { home: Home } };
console.log(renderToStaticMarkup(createElement(NavigationView, props)));
