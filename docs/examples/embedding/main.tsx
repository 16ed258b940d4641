// The page that the specs put the first two examples on.
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { Host } from './router-host.tsx';
import { SignUp } from './sign-up.tsx';

const twoSignUps = ['First', 'Second'].map((name) => (
  <section key={name} aria-label={name}>
    <SignUp />
  </section>
));

createRoot(document.getElementById('root')!).render(
  <StrictMode>{location.pathname === '/join' ? twoSignUps : <Host />}</StrictMode>,
);
