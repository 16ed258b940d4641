import { useState, type ReactNode, type SyntheticEvent } from 'react';
import type { Coordinator, Receipt } from '../../core/index.ts';
import { Part } from './part.tsx';
import { outcomeText } from './wording.ts';

export function UrlControl({ coordinator }: { readonly coordinator: Coordinator }): ReactNode {
  const [url, setUrl] = useState('');
  const [receipt, setReceipt] = useState<Receipt<unknown>>();
  const open = (event: SyntheticEvent): void => {
    event.preventDefault();
    setReceipt(coordinator.with({ source: 'link' }).open(url.trim()));
  };
  return (
    <Part title="Open a link">
      <form className="nci-field" onSubmit={open}>
        <input
          aria-label="URL"
          required
          value={url}
          placeholder={coordinator.getUrl()}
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
