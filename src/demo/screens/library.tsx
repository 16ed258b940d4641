import type { Entry, Tree } from 'navchart';
import { libraryFlow } from 'navchart/machines';
import { Link, useNavigation, useParams, useTree } from 'navchart/react';
import { useState, type ReactNode } from 'react';
import { folderNamed, LIBRARY, noteTitled, type Folder } from '../content/library.ts';
import { Field, Form } from '../ui/form.tsx';
import { Icon } from '../ui/icon.tsx';
import { Splash } from '../ui/messages.tsx';
import { Row } from '../ui/row.tsx';
import './library.css';

/** The entries that are open on top of Library. */
function pathIn({ stack }: Tree): Entry[] {
  const tab = stack.entries
    .flatMap((entry) => (entry.type === 'tabs' ? entry.tabs : []))
    .find(({ name }) => name === 'library');
  return tab?.stack.entries.filter((entry) => entry.type === 'screen').slice(1) ?? [];
}

function countOf({ folders, notes }: Folder): string {
  const count = folders.length + notes.length;
  return count === 1 ? '1 item' : `${count} items`;
}

function Contents({ folder, open }: { readonly folder: Folder; readonly open?: Entry | undefined }): ReactNode {
  const nav = useNavigation(libraryFlow);
  if (!folder.folders.length && !folder.notes.length) return <Splash icon="folder" title="This folder is empty" />;
  return (
    <ul className="list">
      {folder.folders.map((child) => (
        <Row key={child.name} icon="folder" detail={countOf(child)}>
          <Link to={nav.link('folder', { name: child.name })} aria-current={open?.params.name === child.name}>
            {child.name}
          </Link>
        </Row>
      ))}
      {folder.notes.map(({ title, summary }) => (
        <Row key={title} icon="note" detail={summary}>
          <Link to={nav.link('note', { note: title })} aria-current={open?.params.note === title}>
            {title}
          </Link>
        </Row>
      ))}
    </ul>
  );
}

function OpenFolder({ isPutAway }: { readonly isPutAway?: boolean }): ReactNode {
  const nav = useNavigation(libraryFlow);
  const [name, setName] = useState('');
  const [problem, setProblem] = useState<string>();
  const open = (): void => {
    if (name.trim() === '') return setProblem('Enter a name first. Any name will do.');
    const { outcome } = nav.push('folder', { name });
    if (outcome?.status === 'invalid') setProblem(outcome.reason);
    else setName('');
  };
  const type = (typed: string): void => {
    setName(typed);
    setProblem(undefined);
  };
  return (
    <Form onSubmit={open}>
      <div className="open-folder">
        <Field
          label="Folder name"
          autoComplete="off"
          value={name}
          problem={problem}
          isPutAway={isPutAway}
          onChange={type}
        />
        <button className="button">Open folder</button>
      </div>
    </Form>
  );
}

export function Library(): ReactNode {
  const path = pathIn(useTree());
  const isFolderOpen = path.at(-1)?.name === 'folder';
  return (
    <div className="page">
      <Contents folder={LIBRARY} open={path[0]} />
      <div className={isFolderOpen ? 'unless-split' : undefined}>
        <OpenFolder isPutAway={isFolderOpen} />
      </div>
    </div>
  );
}

export function FolderScreen(): ReactNode {
  const { name } = useParams(libraryFlow, 'folder');
  const nav = useNavigation(libraryFlow);
  return (
    <div className="page">
      <Contents folder={folderNamed(name)} />
      <OpenFolder />
      <Link className="button quiet" to={nav.link('library')}>
        <Icon name="left" />
        Back to Library
      </Link>
    </div>
  );
}

export function NoteScreen(): ReactNode {
  const note = noteTitled(useParams(libraryFlow, 'note').note);
  if (!note) return <Splash icon="note" title="There is no note with this title" />;
  return (
    <article className="page">
      <p className="lead">{note.summary}</p>
      <ol className="card points">
        {note.steps.map((step) => (
          <li key={step}>{step}</li>
        ))}
      </ol>
    </article>
  );
}

export function NothingOpen(): ReactNode {
  return (
    <Splash icon="folder" title="Nothing is open">
      Choose a folder or a note to see it here.
    </Splash>
  );
}
