import { videosFlow, type Video } from 'navchart/machines';
import { Toolbar, useFlow } from 'navchart/react';
import type { ChangeEvent, ReactNode } from 'react';
import { SAMPLE } from '../content/sample-scene.ts';
import { fileOf, nameVideo } from '../services/video-files.ts';
import { Icon } from '../ui/icon.tsx';
import { describeExport, describeSize, DownloadLink, Player } from '../ui/media.tsx';
import { Choice, Row } from '../ui/row.tsx';
import './videos.css';

function describe(video: Video): string {
  const file = fileOf(video);
  return file ? describeSize(file.size) : `${SAMPLE.width} × ${SAMPLE.height} · ${SAMPLE.seconds} s`;
}

export function Videos(): ReactNode {
  const [{ videos, selected, lastExport }, send] = useFlow(videosFlow, ({ context }) => context);
  const add = ({ target }: ChangeEvent<HTMLInputElement>): void => {
    const file = target.files?.[0];
    if (file) send({ type: 'add', video: nameVideo(file, { name: file.name }) });
    // Otherwise choosing the same file again would be no change.
    target.value = '';
  };
  return (
    <div className="beside">
      <Toolbar>
        <button onClick={() => send({ type: 'export' })}>Export</button>
      </Toolbar>
      <Player video={selected} />
      <div className="page wide">
        {lastExport && (
          <section>
            <h2>Latest export</h2>
            <ul className="list">
              <Row icon="check" detail={describeExport(lastExport)} end={<Icon name="download" />}>
                <DownloadLink video={lastExport}>{lastExport.name}</DownloadLink>
              </Row>
            </ul>
          </section>
        )}

        <section>
          <h2 id="clips">Your clips</h2>
          <div className="list" role="radiogroup" aria-labelledby="clips">
            {videos.map((video) => (
              <Choice
                key={video.id}
                group="video"
                label={video.name}
                detail={describe(video)}
                start={
                  <span className="tile">
                    <Icon name="video" />
                  </span>
                }
                isChosen={video.id === selected.id}
                onChoose={() => send({ type: 'select', id: video.id })}
              />
            ))}
          </div>
        </section>
        <label className="button file-field">
          <Icon name="plus" />
          Add a video
          <input type="file" accept="video/*,.mkv" onChange={add} />
        </label>
      </div>
    </div>
  );
}
