import type { Account, RecoveryProof } from 'navchart/machines';
import { digestOf, matches, newRecoveryCode } from './secrets.ts';
import type { Store } from './store.ts';

interface Password {
  readonly password: string;
}

/** What a server would do for a real app, done in the browser's storage. */
export function createAccounts(store: Store) {
  const find = (email: string | null) => store.read().accounts.find((account) => account.email === email);

  async function isProof({ email, code }: RecoveryProof): Promise<boolean> {
    const account = find(email);
    return !!account && matches(code, account.recoveryCode);
  }

  return {
    isProof,
    isEmailFree: (email: string): boolean => !find(email),

    signedIn(): Account | null {
      const account = find(store.read().session);
      return account ? { email: account.email, name: account.name } : null;
    },

    saveSession(account: Account | null): void {
      store.update(() => ({ session: account?.email ?? null }));
    },

    async create({ email, name, password }: Account & Password, signal: AbortSignal) {
      const code = newRecoveryCode();
      const [passwordDigest, codeDigest] = await Promise.all([digestOf(password), digestOf(code)]);
      // Someone who has closed the sheet would never see the recovery code.
      signal.throwIfAborted();
      if (find(email)) throw new Error(`There is already an account for ${email}. Start over with another email.`);
      const account = { email, name, password: passwordDigest, recoveryCode: codeDigest };
      store.update(({ accounts }) => ({ accounts: [...accounts, account] }));
      return { recoveryCode: code.replace(/(.{4})(?=.)/g, '$1-') };
    },

    async checkPassword({ email, password }: { email: string } & Password): Promise<Account | null> {
      const account = find(email);
      return account && (await matches(password, account.password)) ? { email, name: account.name } : null;
    },

    async resetPassword(request: RecoveryProof & Password, signal: AbortSignal): Promise<void> {
      const [isProven, password] = await Promise.all([isProof(request), digestOf(request.password)]);
      signal.throwIfAborted();
      if (!isProven) throw new Error('The recovery code does not match this account. Go back and check it.');
      store.update(({ accounts }) => ({
        accounts: accounts.map((account) => (account.email === request.email ? { ...account, password } : account)),
      }));
    },
  };
}
