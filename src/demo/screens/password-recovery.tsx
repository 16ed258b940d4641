import { passwordRecoveryFlow } from 'navchart/machines';
import { useFlow } from 'navchart/react';
import type { ReactNode } from 'react';
import { EmailField, Field, Form, NewPasswordField, Submit } from '../ui/form.tsx';
import { Problem } from '../ui/messages.tsx';

export function RecoveryCode(): ReactNode {
  const [snapshot, send] = useFlow(passwordRecoveryFlow);
  const { email, code, error } = snapshot.context;
  return (
    <Form onSubmit={() => send({ type: 'continue' })}>
      <EmailField value={email} onChange={(typed) => send({ type: 'setEmail', email: typed })} />
      <Field
        label="Recovery code"
        autoComplete="off"
        autoCapitalize="characters"
        spellCheck={false}
        value={code}
        hint="It was shown when you signed up."
        onChange={(typed) => send({ type: 'setCode', code: typed })}
      />
      {snapshot.hasTag('rejected') && <Problem>No account in this browser has that email and recovery code.</Problem>}
      {error !== null && <Problem>{error}</Problem>}
      <Submit isBusy={snapshot.hasTag('busy')}>Continue</Submit>
    </Form>
  );
}

export function NewPassword(): ReactNode {
  const [snapshot, send] = useFlow(passwordRecoveryFlow);
  const { email, password, error } = snapshot.context;
  return (
    <Form onSubmit={() => send({ type: 'continue' })}>
      {/* Tells a password manager whose password this is. */}
      <input hidden readOnly autoComplete="username" value={email} />
      <NewPasswordField
        label="New password"
        value={password}
        isShort={snapshot.hasTag('passwordShort')}
        onChange={(typed) => send({ type: 'setPassword', password: typed })}
      />
      {error !== null && <Problem>{error}</Problem>}
      <Submit isBusy={snapshot.hasTag('busy')}>Continue</Submit>
    </Form>
  );
}
