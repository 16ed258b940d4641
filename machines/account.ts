/** Who is signed in. */
export interface Account {
  readonly email: string;
  readonly name: string;
}

/** The fewest characters that a new password may have. */
export const MIN_PASSWORD_LENGTH = 8;

/** The form in which services get an email, however it was typed. */
export function normalEmail(typed: string): string {
  return typed.trim().toLowerCase();
}

export function isEmail(typed: string): boolean {
  return /^[^\s@]+@[^\s@]+$/.test(typed.trim());
}
