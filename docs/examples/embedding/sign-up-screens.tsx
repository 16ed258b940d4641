// sign-up-screens.tsx
import { signUpFlow } from 'navchart/machines';
import { useFlow, type Screens } from 'navchart/react';

function Credentials() {
  const [{ context }, send] = useFlow(signUpFlow);
  return (
    <>
      <label>
        Email
        <input value={context.email} onChange={({ target }) => send({ type: 'setEmail', email: target.value })} />
      </label>
      <label>
        Password
        <input
          type="password"
          value={context.password}
          onChange={({ target }) => send({ type: 'setPassword', password: target.value })}
        />
      </label>
      <button onClick={() => send({ type: 'continue' })}>Continue</button>
    </>
  );
}

function AboutYou() {
  const [name, send] = useFlow(signUpFlow, ({ context }) => context.name);
  return (
    <>
      <label>
        Name
        <input value={name} onChange={({ target }) => send({ type: 'setName', name: target.value })} />
      </label>
      <button onClick={() => send({ type: 'continue' })}>Continue</button>
    </>
  );
}

function Review() {
  const [email, send] = useFlow(signUpFlow, ({ context }) => context.email);
  return <button onClick={() => send({ type: 'create' })}>Create account for {email}</button>;
}

function Welcome() {
  const [code, send] = useFlow(signUpFlow, ({ context }) => context.recoveryCode);
  return (
    <>
      <p>Your recovery code is {code}.</p>
      <button onClick={() => send({ type: 'done' })}>Done</button>
    </>
  );
}

export const screens: Screens<typeof signUpFlow> = {
  credentials: Credentials,
  aboutYou: AboutYou,
  review: Review,
  welcome: Welcome,
};
