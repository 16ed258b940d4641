import { useState, type ReactNode } from 'react';
import type { Journey } from '../journey/journey.ts';
import type { FlowImport } from '../journey/test-source.ts';
import { Part } from './part.tsx';

interface CopyTestProps {
  readonly journey: Journey;
  readonly flowImport: FlowImport | undefined;
}

interface Copy {
  readonly source?: string;
  readonly message: string;
  readonly status: 'done' | 'held' | 'invalid';
}

async function copy({ journey, flowImport }: CopyTestProps): Promise<Copy> {
  const { testOf } = await import('../journey/test-source.ts');
  const { source, moves, doubt } = testOf(journey, flowImport);
  try {
    await navigator.clipboard.writeText(source);
  } catch {
    return {
      source,
      status: 'held',
      message: `The browser refused the clipboard, so copy it from here. ${doubt ?? ''}`,
    };
  }
  const message = `Copied a test of ${moves} ${moves === 1 ? 'move' : 'moves'}. ${doubt ?? 'It holds what you typed.'}`;
  return { source, status: doubt ? 'held' : 'done', message };
}

export function CopyTest(props: CopyTestProps): ReactNode {
  const [result, setResult] = useState<Copy>();
  const fail = (error: unknown): void =>
    setResult({ status: 'invalid', message: `No test was made: ${String(error)}` });
  return (
    <Part title="What was just done">
      <div className="nci-row">
        <button type="button" onClick={() => void copy(props).then(setResult, fail)}>
          Copy as a test
        </button>
      </div>
      <p aria-live="polite" data-status={result?.status}>
        {result?.message}
      </p>
      {result?.source && <textarea aria-label="The test" readOnly rows={8} value={result.source} />}
    </Part>
  );
}
