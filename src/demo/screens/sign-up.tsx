import { signUpFlow } from 'navchart/machines';
import { useFlow } from 'navchart/react';
import type { ReactNode } from 'react';
import { EmailField, Field, Form, NewPasswordField, Submit } from '../ui/form.tsx';
import { Problem, Splash } from '../ui/messages.tsx';
import './sign-up.css';

function Step({ number, children }: { readonly number: 1 | 2 | 3; readonly children: ReactNode }): ReactNode {
  return (
    <div className="step">
      <div role="img" aria-label={`Step ${number} of 3`}>
        {[1, 2, 3].map((each) => (
          <span key={each} data-reached={each <= number} />
        ))}
      </div>
      <p className="lead">{children}</p>
    </div>
  );
}

export function Credentials(): ReactNode {
  const [snapshot, send] = useFlow(signUpFlow);
  const { email, password, error } = snapshot.context;
  return (
    <Form onSubmit={() => send({ type: 'continue' })}>
      <Step number={1}>It is kept in this browser, and nothing is sent anywhere.</Step>
      <EmailField
        value={email}
        problem={
          (snapshot.hasTag('emailInvalid') && 'Enter an email address, such as you@example.com.') ||
          (snapshot.hasTag('emailTaken') && 'This email is already taken. Sign in with it, or use another.')
        }
        onChange={(typed) => send({ type: 'setEmail', email: typed })}
      />
      <NewPasswordField
        label="Password"
        value={password}
        isShort={snapshot.hasTag('passwordShort')}
        onChange={(typed) => send({ type: 'setPassword', password: typed })}
      />
      {error !== null && <Problem>{error}</Problem>}
      <Submit isBusy={snapshot.hasTag('busy')}>Continue</Submit>
    </Form>
  );
}

export function AboutYou(): ReactNode {
  const [snapshot, send] = useFlow(signUpFlow);
  return (
    <Form onSubmit={() => send({ type: 'continue' })}>
      <Step number={2}>What should we call you?</Step>
      <Field
        label="Name"
        autoComplete="name"
        value={snapshot.context.name}
        problem={snapshot.hasTag('nameMissing') && 'Enter your name.'}
        onChange={(name) => send({ type: 'setName', name })}
      />
      <Submit>Continue</Submit>
    </Form>
  );
}

export function Review(): ReactNode {
  const [snapshot, send] = useFlow(signUpFlow);
  const { email, name, error } = snapshot.context;
  return (
    <Form onSubmit={() => send({ type: 'create' })}>
      <Step number={3}>Is this right?</Step>
      <dl className="list">
        <div className="row">
          <dt>Name</dt>
          <dd>{name}</dd>
        </div>
        <div className="row">
          <dt>Email</dt>
          <dd>{email}</dd>
        </div>
      </dl>
      {error !== null && <Problem>{error}</Problem>}
      <Submit isBusy={snapshot.hasTag('busy')}>Create account</Submit>
      <button type="button" className="button quiet" onClick={() => send({ type: 'startOver' })}>
        Start over
      </button>
    </Form>
  );
}

export function Welcome(): ReactNode {
  const [recoveryCode, send] = useFlow(signUpFlow, ({ context }) => context.recoveryCode);
  return (
    <div className="page">
      <Splash icon="check" title="Your account is ready">
        Keep this recovery code somewhere safe. It is shown once, and is the only way to reset your password.
      </Splash>
      <code className="card recovery-code">{recoveryCode}</code>
      <button className="button primary" onClick={() => send({ type: 'done' })}>
        Done
      </button>
    </div>
  );
}
