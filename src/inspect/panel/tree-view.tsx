import type { ReactNode } from 'react';
import { frontEntry, type Entry, type Stack, type Tabs, type Tree } from '../../core/index.ts';
import { Part } from './part.tsx';
import { heldText, LOAD_STATUS, loadState, paramsText } from './wording.ts';

/** A path can be any length. Of a longer stack, the root and the top are listed. */
const MAX_ENTRIES = 30;

function TabsView({ tabs, front }: { readonly tabs: Tabs; readonly front: Entry | undefined }): ReactNode {
  return (
    <ul>
      {tabs.tabs.map(({ name, stack }) => (
        <li key={name} className="nci-branch">
          <span className={name === tabs.selected ? 'nci-strong' : 'nci-quiet'}>
            {name} tab{name === tabs.selected && ', selected'}
          </span>
          <StackView stack={stack} front={front} />
        </li>
      ))}
    </ul>
  );
}

function StackView({
  stack: { entries, split },
  front,
}: {
  readonly stack: Stack;
  readonly front: Entry | undefined;
}): ReactNode {
  const item = (entry: Entry | Tabs): ReactNode =>
    entry.type === 'tabs' ? (
      <li key={entry.key} className="nci-tabs">
        <TabsView tabs={entry} front={front} />
      </li>
    ) : (
      <li key={entry.key} className="nci-entry" aria-current={entry === front || undefined}>
        {entry.name} <code>{paramsText(entry.params)}</code>
        {entry.load && <span data-status={LOAD_STATUS[entry.load.status]}> {loadState(entry.load)}</span>}
      </li>
    );
  const omitted = Math.max(0, entries.length - MAX_ENTRIES);
  return (
    <ol className="nci-stack">
      {entries.slice(0, 1).map(item)}
      {omitted > 0 && <li className="nci-quiet">{omitted} more</li>}
      {entries.slice(1 + omitted).map(item)}
      {!entries.length && <li className="nci-quiet">empty</li>}
      {split && <li className="nci-quiet">split in {split.columns}</li>}
    </ol>
  );
}

export function TreeView({ tree }: { readonly tree: Tree }): ReactNode {
  const front = frontEntry(tree);
  return (
    <Part title="Tree">
      <StackView stack={tree.stack} front={front} />
      {tree.presentations.map(({ key, kind, stack }) => (
        <div key={key} className="nci-branch">
          <span className="nci-strong">{kind}</span>
          <StackView stack={stack} front={front} />
        </div>
      ))}
      {tree.held && <p data-status="held">A request is held: {heldText(tree.held)}</p>}
    </Part>
  );
}
