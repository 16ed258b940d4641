import { useFlow, useNavigation, type ScreenProps } from 'navchart/react';
import type { ReactNode } from 'react';
import { signOut } from '../api.ts';
import { social } from '../flow.ts';
import { shared } from '../routes.ts';
import { Row } from '../ui/parts.tsx';
import { useChoice } from '../ui/use-choice.ts';
import { useWrite } from '../ui/use-write.tsx';
import { pages, type Setting } from './settings-pages.ts';

function Control({ setting: { key, label, options, isText } }: { readonly setting: Setting }): ReactNode {
  const [value, choose] = useChoice(key);
  return (
    <label className="row">
      <span className="row-text">{label}</span>
      {options ? (
        <select value={String(value || options[0])} onChange={({ target }) => choose(target.value)}>
          {options.map((option) => (
            <option key={option}>{option}</option>
          ))}
        </select>
      ) : isText ? (
        <input defaultValue={String(value || '')} maxLength={300} onChange={({ target }) => choose(target.value)} />
      ) : (
        <input type="checkbox" className="switch" checked={!!value} onChange={({ target }) => choose(target.checked)} />
      )}
    </label>
  );
}

type Page = keyof typeof pages;

function SettingsPage({ name }: { readonly name: Page }): ReactNode {
  const nav = useNavigation(social);
  return pages[name].map((item) =>
    typeof item === 'string' ? (
      <Row key={item} to={nav.link(item)} title={shared[item].title} />
    ) : (
      <Control key={item.key} setting={item} />
    ),
  );
}

export const settingsScreens = Object.fromEntries(
  Object.keys(pages).map((name) => [name, (): ReactNode => <SettingsPage name={name as Page} />]),
) as Record<Page, () => ReactNode>;

export function Settings(): ReactNode {
  const [, send] = useFlow(social, () => null);
  const { submit, problem } = useWrite(async () => {
    await signOut();
    send({ type: 'signOut' });
  });
  return (
    <>
      <SettingsPage name="settings" />
      <form className="summary" onSubmit={submit}>
        <button className="button">Sign out</button>
        {problem}
      </form>
    </>
  );
}

export function ConversationSettings({
  params: { handle },
}: ScreenProps<typeof social, 'conversationSettings'>): ReactNode {
  return (
    <>
      <Row to={useNavigation(social).link('profile', { handle })} title="View profile" />
      <Control setting={{ key: `mute:${handle}`, label: `Mute @${handle}` }} />
      <Control setting={{ key: `block:${handle}`, label: `Block @${handle}` }} />
    </>
  );
}
