export * from './core.ts';
export { browserHistory } from 'navchart/browser';
export { Link, ScreenView, useNavigation, useTree } from 'navchart/react';
