import 'navchart/style.css';
import './styles/theme.css';
import './styles/controls.css';
import './styles/lists.css';
import './styles/messages.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './app.tsx';

createRoot(document.getElementById('app')!).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
