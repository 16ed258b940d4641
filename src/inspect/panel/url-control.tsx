import { useState, type ReactNode, type SyntheticEvent } from 'react';
import type { Receipt } from '../../core/index.ts';
import type { Engine } from '../../core/internal.ts';
import { Part } from './part.tsx';
import { outcomeText } from './wording.ts';

export function UrlControl({ engine }: { readonly engine: Engine }): ReactNode {
  const [url, setUrl] = useState('');
  const [receipt, setReceipt] = useState<Receipt<unknown>>();
  const open = (event: SyntheticEvent): void => {
    event.preventDefault();
    setReceipt(engine.request({ steps: [{ type: 'open', url: url.trim() }], source: 'link' }));
  };
  return (
    <Part title="Open a link">
      <form className="nci-field" onSubmit={open}>
        <input
          aria-label="URL"
          required
          value={url}
          placeholder={engine.url()}
          autoCapitalize="off"
          spellCheck={false}
          onChange={({ target }) => setUrl(target.value)}
        />
        <button type="submit">Open URL</button>
      </form>
      <p aria-live="polite" data-status={receipt && (receipt.outcome?.status ?? 'held')}>
        {receipt && (receipt.outcome ? outcomeText(receipt.outcome) : 'held')}
      </p>
    </Part>
  );
}
