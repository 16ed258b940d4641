export * from './core.ts';
export { browserHistory } from 'navchart/browser';
export { Link, NavigationView, useNavigation } from 'navchart/react';
