import { CALENDAR_COLOURS } from 'navchart/machines';
import * as v from 'valibot';

/** Raise it when the format changes, and upgrade the older formats in `readStoredData`. */
const FORMAT = 1;

const hex = v.pipe(v.string(), v.regex(/^(?:[0-9a-f]{2})+$/));
const digest = v.object({ salt: hex, iterations: v.pipe(v.number(), v.integer(), v.minValue(1)), hash: hex });
const account = v.object({ email: v.string(), name: v.string(), password: digest, recoveryCode: digest });
const session = v.nullable(v.string());
const calendar = v.nullable(v.object({ name: v.string(), colour: v.picklist(CALENDAR_COLOURS) }));
const storedData = v.object({ format: v.literal(FORMAT), accounts: v.array(account), session, calendar });

export type Digest = v.InferOutput<typeof digest>;
export type StoredData = v.InferOutput<typeof storedData>;

export const NO_DATA: StoredData = { format: FORMAT, accounts: [], session: null, calendar: null };

const readableParts = v.object({
  format: v.literal(FORMAT),
  accounts: v.pipe(
    v.fallback(v.array(v.unknown()), []),
    v.transform((all) => all.filter((each) => v.is(account, each))),
  ),
  session: v.fallback(session, null),
  calendar: v.fallback(calendar, null),
});

const newerData = v.object({ format: v.pipe(v.number(), v.gtValue(FORMAT)) });

/** As much of the text as can be read and, when that is not all of it, why. */
export function readStoredData(text: string): { data: StoredData; problem?: 'damaged' | 'newer' } {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    return { data: NO_DATA, problem: 'damaged' };
  }
  const whole = v.safeParse(storedData, json);
  if (whole.success) return { data: whole.output };
  if (v.is(newerData, json)) return { data: NO_DATA, problem: 'newer' };
  const parts = v.safeParse(readableParts, json);
  return { data: parts.success ? parts.output : NO_DATA, problem: 'damaged' };
}
