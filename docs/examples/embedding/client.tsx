// client.tsx
import 'navchart/style.css';
import { hydrateRoot } from 'react-dom/client';
import { ShopPage } from './shop-page.tsx';

hydrateRoot(document.getElementById('root')!, <ShopPage />);
