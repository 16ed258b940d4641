import { memoryHistory, savedState } from 'navchart/browser';
import { passwordRecoveryFlow, signInFlow, signUpFlow } from 'navchart/machines';
import { describe, expect, test } from 'vitest';
import { ada, fakeStorage, runApp } from './fake-app.ts';

type App = ReturnType<typeof runApp>;

const password = 'analytical engine';

function enterCredentials({ nav }: App, email = ' Ada@Example.COM ', secret = password) {
  const flow = nav.actorOf(signUpFlow)!;
  flow.send({ type: 'setEmail', email });
  flow.send({ type: 'setPassword', password: secret });
  flow.send({ type: 'continue' });
  return flow;
}

async function reachReview(app: App) {
  const flow = enterCredentials(app);
  await app.last('isEmailFree').resolve(true);
  flow.send({ type: 'setName', name: ' Ada ' });
  flow.send({ type: 'continue' });
  return flow;
}

async function reachWelcome(app: App) {
  const flow = await reachReview(app);
  flow.send({ type: 'create' });
  await app.last('createAccount').resolve({ recoveryCode: 'CODE' });
  return flow;
}

describe('sign-up', () => {
  test('creates the account from tidied answers, forgets the password, and signs in on Done', async () => {
    const app = runApp({ url: '/sign-up' });
    const flow = await reachWelcome(app);
    expect(app.last('createAccount').input).toEqual({ ...ada, password });
    expect([app.shown(), flow.getSnapshot().context.password]).toEqual(['Home | Welcome', '']);
    flow.send({ type: 'done' });
    expect([app.shown(), app.last('saveSession').input]).toEqual(['Home', { account: ada }]);
  });

  test.each([
    ['ada', password, 'emailInvalid'],
    ['a da@example.com', password, 'emailInvalid'],
    [ada.email, '1234567', 'passwordShort'],
  ] as const)('refuses "%s" with "%s" before any service is called', (email, secret, tag) => {
    const app = runApp({ url: '/sign-up' });
    expect(enterCredentials(app, email, secret).getSnapshot().hasTag(tag)).toBe(true);
    expect(app.calls.isEmailFree).toBeUndefined();
  });

  test('waits for one check of the email, and stays when it is taken or the check fails', async () => {
    const app = runApp({ url: '/sign-up' });
    const flow = enterCredentials(app);
    flow.send({ type: 'continue' });
    expect(app.calls.isEmailFree!.map(({ input }) => input)).toEqual([{ email: ada.email }]);
    await app.last('isEmailFree').resolve(false);
    expect(flow.getSnapshot().hasTag('emailTaken')).toBe(true);
    flow.send({ type: 'continue' });
    await app.last('isEmailFree').reject('Offline');
    expect([app.shown(), flow.getSnapshot().context.error]).toEqual(['Home | Create your account', 'Offline']);
  });

  test('lets no step be jumped to, also after a checked email is changed', async () => {
    const app = runApp({ url: '/sign-up' });
    const outcomes = () => (['aboutYou', 'review', 'welcome'] as const).map((to) => app.nav.go(to).outcome?.status);
    expect(outcomes()).toEqual(['refused', 'refused', 'refused']);
    const flow = await reachReview(app);
    flow.send({ type: 'startOver' });
    flow.send({ type: 'setEmail', email: 'taken@example.com' });
    expect(outcomes()).toEqual(['refused', 'refused', 'refused']);
  });

  test('has no way back from Welcome', async () => {
    const app = runApp({ url: '/sign-up' });
    await reachWelcome(app);
    app.nav.pop();
    const refused = { status: 'refused', guard: 'returnable' };
    expect([app.nav.go('review').outcome, app.nav.replace('credentials').outcome]).toEqual([refused, refused]);
    app.nav.open('/sign-up');
    expect(app.shown()).toBe('Home | Welcome');
  });

  test.each([
    ['Close or Escape', (nav) => nav.dismiss(), 'Home'],
    ["the browser's Back", (_, history) => history.back(), 'Home'],
    ['a link elsewhere', (nav) => nav.open('/library/Recipes'), 'Library > Recipes'],
    ['a link that needs the account', (nav) => nav.open('/account'), 'Home > Account'],
    [
      'a dismissal and a push',
      (nav) => nav.request([{ type: 'dismiss' }, { type: 'push', screen: 'account' }]),
      'Home > Account',
    ],
  ])('signs in once when Welcome is closed by %s', async (_, close, shown) => {
    const history = memoryHistory();
    const app = runApp({ history });
    const { result } = app.nav.present('signUp');
    await reachWelcome(app);
    app.seen.length = 0;
    close(app.nav, history);
    expect([app.seen, app.calls.saveSession!.map(({ input }) => input)]).toEqual([[shown], [{ account: ada }]]);
    expect(await result).toEqual({ status: 'finished', output: ada });
  });

  test.each(['back', 'dismiss'] as const)(
    '%s on Welcome inside a diverted sign-in leads on to Account',
    async (verb) => {
      const app = runApp();
      const receipt = app.nav.push('account');
      app.nav.push('signUpInstead');
      await reachWelcome(app);
      app.nav[verb]();
      expect([app.shown(), receipt.outcome]).toEqual(['Home > Account', { status: 'done' }]);
    },
  );

  test('stays on Review when creating fails, and can try again', async () => {
    const app = runApp({ url: '/sign-up' });
    const flow = await reachReview(app);
    flow.send({ type: 'create' });
    await app.last('createAccount').reject('Full');
    expect(flow.getSnapshot().context.error).toBe('Full');
    flow.send({ type: 'create' });
    await app.last('createAccount').resolve({ recoveryCode: 'CODE' });
    expect(app.shown()).toBe('Home | Welcome');
  });

  test('keeps the email and name over a reload, and asks for the password again', async () => {
    const storage = fakeStorage();
    const before = runApp({ url: '/sign-up', restore: savedState({ storage }) });
    await reachReview(before);
    before.nav.stop();
    expect(JSON.stringify(storage.items)).not.toContain(password);

    const { nav, shown } = runApp({ url: '/sign-up', restore: savedState({ storage }) });
    expect(shown()).toBe('Home | Create your account');
    expect(nav.actorOf(signUpFlow)!.getSnapshot().context).toMatchObject({
      email: ' Ada@Example.COM ',
      name: ' Ada ',
      password: '',
    });
  });
});

describe('sign-in', () => {
  test('resumes the request for Account once the password matches', async () => {
    const { nav, last, shown } = runApp({ url: '/account' });
    const flow = nav.actorOf(signInFlow)!;
    flow.send({ type: 'setEmail', email: 'ADA@example.com ' });
    flow.send({ type: 'setPassword', password });
    flow.send({ type: 'continue' });
    expect(last('checkPassword').input).toEqual({ email: ada.email, password });
    await last('checkPassword').resolve(null);
    expect(flow.getSnapshot().hasTag('rejected')).toBe(true);
    flow.send({ type: 'continue' });
    await last('checkPassword').resolve(ada);
    expect(shown()).toBe('Home > Account');
  });

  test('resumes it after a sign-up inside it too', async () => {
    const app = runApp();
    app.nav.actor.send({ type: 'openAccount' });
    app.nav.actorOf(signInFlow)!.send({ type: 'signUp' });
    expect(app.shown()).toBe('Home | Sign in > Create your account');
    (await reachWelcome(app)).send({ type: 'done' });
    expect(app.shown()).toBe('Home > Account');
  });

  test('recovers a password by a code typed in any case, with spaces or dashes, and returns to its form', async () => {
    const { nav, last, shown } = runApp({ url: '/sign-in' });
    const signIn = nav.actorOf(signInFlow)!;
    signIn.send({ type: 'setEmail', email: 'Ada@example.com' });
    signIn.send({ type: 'forgotPassword' });
    expect(nav.push('newPassword').outcome).toEqual({ status: 'refused', guard: 'isProven' });

    const flow = nav.actorOf(passwordRecoveryFlow)!;
    flow.send({ type: 'setCode', code: ' abcd-2345 – efgh ' });
    flow.send({ type: 'continue' });
    await last('checkRecoveryCode').resolve(true);
    flow.send({ type: 'setPassword', password });
    flow.send({ type: 'continue' });
    expect(last('resetPassword').input).toEqual({ email: ada.email, code: 'ABCD2345EFGH', password });
    await last('resetPassword').resolve();
    expect([shown(), signIn.getSnapshot().hasTag('passwordChanged')]).toEqual(['Home | Sign in', true]);
  });
});
