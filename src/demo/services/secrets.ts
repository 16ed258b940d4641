import type { Digest } from './stored-data.ts';

const ITERATIONS = 600_000;

/** 32 characters, so that a random byte picks fairly, and none that is mistaken for another (0 and O, 1 and I). */
const CODE_ALPHABET = 'ABCDEFGHJKLMNPQRSTUVWXYZ23456789';

const toHex = (bytes: Uint8Array): string => Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
const fromHex = (hex: string) => Uint8Array.from(hex.match(/../g) ?? [], (pair) => parseInt(pair, 16));
const randomBytes = (count: number): Uint8Array => crypto.getRandomValues(new Uint8Array(count));

async function derive(secret: string, { salt, iterations }: Omit<Digest, 'hash'>): Promise<string> {
  if (!crypto.subtle) throw new Error('Accounts need a secure page. Open the app over HTTPS or on localhost.');
  // Keyboards differ in how they encode an accented letter.
  const bytes = new TextEncoder().encode(secret.normalize('NFKC'));
  const key = await crypto.subtle.importKey('raw', bytes, 'PBKDF2', false, ['deriveBits']);
  const settings = { name: 'PBKDF2', hash: 'SHA-256', salt: fromHex(salt), iterations };
  return toHex(new Uint8Array(await crypto.subtle.deriveBits(settings, key, 256)));
}

export async function digestOf(secret: string): Promise<Digest> {
  const settings = { salt: toHex(randomBytes(16)), iterations: ITERATIONS };
  return { ...settings, hash: await derive(secret, settings) };
}

export async function matches(secret: string, digest: Digest): Promise<boolean> {
  return (await derive(secret, digest)) === digest.hash;
}

export function newRecoveryCode(): string {
  return Array.from(randomBytes(16), (byte) => CODE_ALPHABET[byte % CODE_ALPHABET.length]).join('');
}
