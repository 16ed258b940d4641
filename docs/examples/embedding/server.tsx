// server.tsx
import { renderToString } from 'react-dom/server';
import { ShopPage } from './shop-page.tsx';

/** The HTML to put inside `<div id="root">`. */
export const render = (url: string) => renderToString(<ShopPage url={url} />);
