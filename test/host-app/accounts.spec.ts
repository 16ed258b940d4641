import { ada, expect, test } from './driver.ts';
import format1 from './stored-data-format-1.json' with { type: 'json' };

test('Account diverts through sign-up and then resumes', async ({ app, page }) => {
  await page.goto('/');
  await app.press('Account');
  await app.expectScreen('Sign in');
  await app.press('Sign up');
  await app.fillSignUp();
  await app.press('Create account');
  await expect(page.getByRole('code')).toHaveText(/^\w{4}(-\w{4}){3}$/);
  await app.expectScreen('Welcome');
  await expect(app.control('Back')).toBeHidden();
  await app.press('Done');
  await app.expectScreen('Account');
  await expect(app.sheet).toBeHidden();
  await expect(page.getByText(ada.name)).toBeVisible();

  await page.reload();
  await app.expectScreen('Account');
  await app.press('Sign out');
  await app.expectScreen('Home');
  await page.goto('/account');
  await app.expectScreen('Sign in');
});

test('a reload keeps the email and the name, and the password is stored nowhere', async ({ app, page }) => {
  const everythingStored = () =>
    page.evaluate(() => JSON.stringify([localStorage, sessionStorage, history.state, decodeURI(location.href)]));
  await page.goto('/sign-up');
  await app.fillSignUp();
  await expect.poll(everythingStored).toContain(ada.name);
  expect(await everythingStored()).not.toContain(ada.password);

  await page.reload();
  await expect(app.field('Email')).toHaveValue(ada.email);
  await expect(app.field('Password')).toHaveValue('');
  await app.enterCredentials();
  await expect(app.field('Name')).toHaveValue(ada.name);
  await app.press('Continue');
  await app.press('Create account');
  await app.expectScreen('Welcome');
  expect(await everythingStored()).not.toContain(ada.password);
});

test('each flow inside Sign in returns to its own start, and from there to Sign in', async ({ app, page }) => {
  await page.goto('/sign-in');
  await app.press('Sign up');
  await app.fillSignUp();
  await app.press('Start over');
  await app.expectScreen('Create your account');
  await app.press('Back');
  await app.press('Forgot password');
  await app.expectScreen('Reset your password');
  await app.press('Back');
  await app.expectScreen('Sign in');
});

test.describe('with an account', () => {
  test.beforeEach(({ page }) =>
    page.addInitScript((data) => void (localStorage['navchart-demo'] ??= JSON.stringify(data)), {
      ...format1,
      session: null,
    }),
  );

  test('its email is taken, however it is typed', async ({ app, page }) => {
    await page.goto('/sign-up');
    await app.enterCredentials({ ...ada, email: ' ADA@Example.com ' });
    await expect(app.alert).toContainText('already taken');
    await app.expectScreen('Create your account');
  });

  test('only its password signs in', async ({ app, page }) => {
    await page.goto('/account');
    await app.enterCredentials({ ...ada, password: 'difference engine' });
    await expect(app.alert).toContainText('No account');
    await app.enterCredentials({ ...ada, email: 'Ada@Example.com ' });
    await app.expectScreen('Account');
  });
});

test('the recovery code from Welcome sets a new password, typed in any case and with spaces', async ({ app, page }) => {
  await page.goto('/sign-up');
  const code = await app.signUp();
  await app.press('Account');
  await app.press('Sign out');
  await app.press('Account');
  await app.field('Email').fill(ada.email);
  await app.press('Forgot password');
  await app.field('Recovery code').fill('not the code');
  await app.press('Continue');
  await expect(app.alert).toContainText('No account');
  await app.field('Recovery code').fill(` ${code.toLowerCase().replaceAll('-', ' ')} `);
  await app.press('Continue');
  await app.field('New password').fill('a new password');
  await app.press('Continue');
  await expect(page.getByRole('status')).toContainText('has been changed');

  await app.enterCredentials();
  await expect(app.alert).toContainText('No account');
  await app.enterCredentials({ ...ada, password: 'a new password' });
  await app.expectScreen('Account');
});

test('a reload on Welcome closes the sheet, and the account can be signed in to', async ({ app, page }) => {
  await page.goto('/sign-up');
  await app.fillSignUp();
  await app.press('Create account');
  await app.expectScreen('Welcome');
  await page.reload();
  await app.expectScreen('Home');
  await app.press('Account');
  await app.enterCredentials();
  await app.expectScreen('Account');
});
