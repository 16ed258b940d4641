import { videoExportFlow } from 'navchart/machines';
import { useFlow } from 'navchart/react';
import { useRef, type ReactNode } from 'react';
import { QUALITIES } from '../content/qualities.ts';
import { Icon } from '../ui/icon.tsx';
import { describeExport, DownloadLink, Player } from '../ui/media.tsx';
import { Problem, Status } from '../ui/messages.tsx';
import { Choice } from '../ui/row.tsx';

export function ExportOptions(): ReactNode {
  const [snapshot, send] = useFlow(videoExportFlow);
  const { video, quality, percent, error } = snapshot.context;
  const isRunning = snapshot.matches({ exportOptions: 'running' });
  const start = useRef<HTMLButtonElement>(null);
  // Retry and Cancel go away when they are pressed, and would take the focus with them.
  const press = (type: 'retry' | 'cancel') => (): void => {
    start.current!.focus();
    send({ type });
  };
  return (
    <div className="page">
      <fieldset disabled={isRunning}>
        <legend>Quality for {video.name}</legend>
        <div className="list">
          {QUALITIES.map(({ level, label, detail }) => (
            <Choice
              key={level}
              group="quality"
              label={label}
              detail={detail}
              isChosen={level === quality}
              onChoose={() => send({ type: 'setQuality', quality: level })}
            />
          ))}
        </div>
      </fieldset>
      <button ref={start} className="button primary" aria-disabled={isRunning} onClick={() => send({ type: 'start' })}>
        Start export
      </button>
      {isRunning && (
        <div className="card job">
          <span>Converting</span>
          <span className="muted">{percent}%</span>
          <progress aria-label="Progress" max={100} value={percent} />
          <button className="button danger" onClick={press('cancel')}>
            Cancel export
          </button>
        </div>
      )}
      {error !== null && <Problem onRetry={press('retry')}>{error}</Problem>}
      {snapshot.matches({ exportOptions: { idle: 'cancelled' } }) && <Status>The export was cancelled.</Status>}
    </div>
  );
}

export function ExportCompleted(): ReactNode {
  const [result, send] = useFlow(videoExportFlow, ({ context }) => context.result!);
  return (
    <div className="page">
      <Player video={result} />
      <p className="row-text centred">
        {result.name}
        <small>{describeExport(result)}</small>
      </p>
      <div className="pair">
        <DownloadLink className="button" video={result}>
          <Icon name="download" />
          Download
        </DownloadLink>
        <button className="button primary" onClick={() => send({ type: 'done' })}>
          Done
        </button>
      </div>
    </div>
  );
}
