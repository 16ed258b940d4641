/** What the user has chosen: settings, and marks such as `like:12` or `follow:harbour`. */
export type Choices = Readonly<Record<string, string | boolean>>;

export interface Session {
  readonly token: string;
  readonly handle: string;
  readonly choices: Choices;
}
