import { Link } from 'navchart/react';
import { useSession } from '../session.ts';

/** It only signs in. Its own guard then leads on to where the user was going. */
export function Login() {
  return (
    <main className="card">
      <h1>Sign in</h1>
      <form action={(form) => void useSession.setState({ user: form.get('name') as string })}>
        <label>
          Name <input name="name" required />
        </label>
        <button>Sign in</button>
      </form>
    </main>
  );
}

export function NotFound() {
  return (
    <main className="card">
      <h1>Not found</h1>
      <Link to="/">Go to the overview</Link>
    </main>
  );
}
