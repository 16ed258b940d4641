import { signInFlow } from 'navchart/machines';
import { useFlow } from 'navchart/react';
import type { ReactNode } from 'react';
import { EmailField, Field, Form, Submit } from '../ui/form.tsx';
import { Problem, Status } from '../ui/messages.tsx';

export function SignInForm(): ReactNode {
  const [snapshot, send] = useFlow(signInFlow);
  const { email, password, error } = snapshot.context;
  return (
    <Form onSubmit={() => send({ type: 'continue' })}>
      {snapshot.hasTag('passwordChanged') && <Status>Your password has been changed. Use the new one here.</Status>}
      <EmailField
        value={email}
        problem={snapshot.hasTag('emailInvalid') && 'Enter an email address, such as you@example.com.'}
        onChange={(typed) => send({ type: 'setEmail', email: typed })}
      />
      <Field
        label="Password"
        type="password"
        autoComplete="current-password"
        value={password}
        problem={snapshot.hasTag('passwordMissing') && 'Enter your password.'}
        onChange={(typed) => send({ type: 'setPassword', password: typed })}
      />
      {snapshot.hasTag('rejected') && <Problem>No account in this browser has that email and password.</Problem>}
      {error !== null && <Problem>{error}</Problem>}
      <Submit isBusy={snapshot.hasTag('busy')}>Continue</Submit>
      <div className="pair">
        <button type="button" className="button quiet" onClick={() => send({ type: 'forgotPassword' })}>
          Forgot password
        </button>
        <button type="button" className="button quiet" onClick={() => send({ type: 'signUp' })}>
          Sign up
        </button>
      </div>
    </Form>
  );
}
