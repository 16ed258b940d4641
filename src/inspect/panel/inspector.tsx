import { useEffect, useId, useMemo, useRef, useState, type ReactNode } from 'react';
import type { Coordinator } from '../../core/index.ts';
import { inspectorPort } from '../../core/ports/inspector.ts';
import type { FlowImport } from '../journey/test-source.ts';
import type { Panel } from './panel.tsx';
import { Recorder } from './recorder.ts';

export interface InspectorProps {
  readonly coordinator: Pick<Coordinator, 'getTree'>;
  /** A class for the button, in place of its own look and its place in the bottom right corner. */
  readonly buttonClassName?: string;
  /** For the panel's `<style>`, under a content security policy. */
  readonly nonce?: string;
  /** How a copied test imports the root flow. By default, under its machine's `id` from `./flow`. */
  readonly flowImport?: FlowImport;
}

const BUTTON_STYLE = { position: 'fixed', insetInlineEnd: 8, bottom: 72, zIndex: 1000, padding: '6px 10px' } as const;

/**
 * A button that opens a panel with each running flow's chart, the tree, the log of requests, and controls to send
 * events, open URLs and copy the journey as a test. It records from when it mounts; the panel and elkjs load when it is first opened.
 *
 * @example
 * <NavigationView coordinator={coordinator} screens={screens} overlay={<Inspector coordinator={coordinator} />} />
 */
export function Inspector({ coordinator, buttonClassName, nonce, flowImport }: InspectorProps): ReactNode {
  const recorder = useMemo(() => {
    const port = inspectorPort(coordinator);
    if (!port) throw new TypeError('The Inspector needs `coordinator`: what `createCoordinator` returned.');
    return new Recorder(port);
  }, [coordinator]);
  useEffect(() => recorder.start(), [recorder]);

  const id = useId();
  const button = useRef<HTMLButtonElement>(null);
  const [isOpen, setIsOpen] = useState(false);
  const [loaded, setLoaded] = useState<{ Panel: typeof Panel } | 'failed'>();
  const open = (): void => {
    setIsOpen(true);
    import('./panel.tsx').then(setLoaded, () => setLoaded('failed'));
  };
  const close = (): void => {
    setIsOpen(false);
    button.current?.focus();
  };

  return (
    <>
      <button
        data-navchart-skip=""
        ref={button}
        type="button"
        className={buttonClassName}
        style={buttonClassName ? undefined : BUTTON_STYLE}
        aria-expanded={isOpen}
        aria-controls={isOpen && typeof loaded === 'object' ? id : undefined}
        onClick={isOpen ? close : open}
      >
        Inspector
        {isOpen && loaded === 'failed' && <span role="alert"> could not be loaded. Reload the page.</span>}
      </button>
      {isOpen && typeof loaded === 'object' && (
        <loaded.Panel id={id} recorder={recorder} nonce={nonce} flowImport={flowImport} onClose={close} />
      )}
    </>
  );
}
