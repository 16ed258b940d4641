// The page that the specs put the first two examples on.
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { createBrowserRouter, RouterProvider } from 'react-router';
import { routes } from './router-host.tsx';
import { SignUp } from './sign-up.tsx';

const twoSignUps = ['First', 'Second'].map((name) => (
  <section key={name} aria-label={name}>
    <SignUp />
  </section>
));

const page = location.pathname === '/join' ? twoSignUps : <RouterProvider router={createBrowserRouter(routes)} />;

createRoot(document.getElementById('root')!).render(<StrictMode>{page}</StrictMode>);
