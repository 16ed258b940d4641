// The params of a route that has no schema, worked out from its text as `readPattern` does when the app runs.

type CharactersOf<Text> = Text extends `${infer First}${infer Rest}` ? First | CharactersOf<Rest> : never;
/** A name is a JavaScript identifier, in any alphabet. */
type EndOfName = CharactersOf<' !"#%&\'()*+,-./:;<=>?@[\\]^`{|}~'>;

/** A param's name, and what follows it. */
type TakeName<Text, Name extends string = ''> = Text extends '' | `${EndOfName}${string}`
  ? [Name, Text]
  : Text extends `${infer First}${infer Rest}`
    ? TakeName<Rest, `${Name}${First}`>
    : never;

/** A colon after a backslash is text, and begins no param. */
type Unescaped<Text> = Text extends `${infer Before}\\:${infer After}`
  ? `${Before}-${Unescaped<After>}`
  : Text & string;

type QueryKeys<Text> = Text extends `${infer Key}&${infer Rest}` ? Key | QueryKeys<Rest> : Text;

/** The required keys and the optional ones. */
type Keys<Text, Required = never, Optional = never> = Text extends `${string}:${infer Tail}`
  ? TakeName<Tail> extends [infer Name, infer Rest]
    ? Rest extends '?' | `?/${string}` | `??${string}` | `*${string}`
      ? Keys<Rest extends `?${infer After}` ? After : Rest, Required, Optional | Name>
      : Keys<Rest, Required | Name, Optional>
    : never
  : [Required, Optional | (Text extends `${string}?${infer Query}` ? QueryKeys<Query> : never)];

// The `& {}` makes editors show the keys, and not this name.
type Flat<T> = { [Key in keyof T]: T[Key] } & {};

type ParamsOfText<Text> = string extends Text
  ? Record<string, string>
  : Keys<Unescaped<Text>> extends [infer Required extends string, infer Optional extends string]
    ? [Required | Optional] extends [never]
      ? Record<string, never>
      : Flat<{ [Key in Required]: string } & { [Key in Optional]?: string | undefined }>
    : never;

/** Of a list of aliases, the first names the params. */
export type RouteParams<Route> = ParamsOfText<Route extends readonly unknown[] ? Route[0] : Route>;
