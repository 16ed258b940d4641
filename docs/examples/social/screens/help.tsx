import { Link, useNavigation, type ScreenProps } from 'navchart/react';
import type { ReactNode } from 'react';
import { social } from '../flow.ts';
import { shared } from '../routes.ts';
import { Chips, Row } from '../ui/parts.tsx';

// oxfmt-ignore
const ARTICLES = new Map([
  ['posting/drafts', ['What happens to a half-written post?', 'Murmur asks before it throws one away, whether you close the composer, press Back or leave the page.']],
  ['sharing/links', ['Can I share a link to any screen?', 'Yes. A screen has the same address however you reached it, and so does a picture that you have opened.']],
  ['safety/muting', ['How do I mute an account?', 'Open your chat with it, then the chat’s settings. Its posts leave your home feed, and it is not told.']],
]);

// oxfmt-ignore
const TEXTS = {
  privacy: ['What we keep', 'Your posts, messages and settings are held in the server’s memory until you sign out or it stops.', 'One cookie remembers that you are signed in. Nothing is sent anywhere else.'],
  guidelines: ['Be a good neighbour', 'Write what you would say on the quay, with the other person standing there.', 'If a post worries you, press the flag under it.'],
  copyright: ['Your words are yours', 'Post only what you made or have permission to share.', 'The accounts here are made up, and the pictures are drawn by a few lines of code.'],
  shortcuts: ['Without a pointer', 'Tab moves between links and buttons, and the arrow keys move along the tab bar.', 'Escape closes a picture or the composer.'],
  changes: ['Latest', 'Pictures and the composer open over any screen, and have links of their own.', 'Search answers as you type.'],
  licences: ['Built with', 'navchart, XState, React and Valibot, each under the MIT licence.'],
};

function Prose({ text: [heading, ...paragraphs] }: { readonly text: readonly string[] }): ReactNode {
  return (
    <section className="prose">
      <h2>{heading}</h2>
      {paragraphs.map((paragraph) => (
        <p key={paragraph}>{paragraph}</p>
      ))}
    </section>
  );
}

export const textScreens = Object.fromEntries(
  Object.entries(TEXTS).map(([name, text]) => [name, (): ReactNode => <Prose text={text} />]),
) as Record<keyof typeof TEXTS, () => ReactNode>;

function Rows({ names }: { readonly names: readonly (keyof typeof TEXTS | 'terms' | 'about')[] }): ReactNode {
  const nav = useNavigation(social);
  return names.map((name) => <Row key={name} to={nav.link(name)} title={shared[name].title} />);
}

export function Help(): ReactNode {
  const nav = useNavigation(social);
  return (
    <>
      {[...ARTICLES].map(([path, [title]]) => (
        <Row key={path} to={nav.link('article', { path })} title={title} />
      ))}
      <Rows names={['shortcuts', 'guidelines', 'privacy', 'terms', 'copyright', 'about']} />
    </>
  );
}

export function Article({ params }: ScreenProps<typeof social, 'article'>): ReactNode {
  return ARTICLES.has(params.path) ? <Prose text={ARTICLES.get(params.path)!} /> : <NotFound />;
}

export function Terms({ params: { date } }: ScreenProps<typeof social, 'terms'>): ReactNode {
  const nav = useNavigation(social);
  const links = { Current: nav.linkParams({ date: undefined }), '2025': nav.linkParams({ date: '2025' }) };
  const terms = date ? 'Murmur was open to invited clubs only.' : 'Murmur is open to everyone in town, free of charge.';
  return (
    <>
      <Chips label="Version" links={links} />
      <Prose text={[date ? `As of ${date}` : 'In force now', terms, 'It is an example, and comes with no warranty.']} />
    </>
  );
}

export function About(): ReactNode {
  return (
    <>
      <Prose
        text={[
          'A small network for a small town',
          'Murmur is an example app: five tabs that share eighty screens, each with one URL.',
        ]}
      />
      <Rows names={['changes', 'licences']} />
    </>
  );
}

export function NotFound(): ReactNode {
  return (
    <section className="welcome">
      <h2>There is nothing at this address</h2>
      <p>The link may be mistyped, or what it led to may have been removed.</p>
      <Link className="button primary" to={useNavigation(social).link('home')}>
        Go home
      </Link>
    </section>
  );
}
