import { Toolbar, useFlow, useNavigation } from 'navchart/react';
import { useId, type ReactNode } from 'react';
import { social } from '../flow.ts';
import { REASONS, reportFlow } from '../report.ts';
import { Icon } from '../ui/icon.tsx';
import { Row } from '../ui/parts.tsx';

export function ReportReason(): ReactNode {
  const nav = useNavigation(social);
  const [handle, send] = useFlow(reportFlow, ({ context }) => context.handle);
  return (
    <>
      <p className="summary">What is wrong with this post by @{handle}?</p>
      <div className="summary" style={{ flexWrap: 'wrap' }}>
        {REASONS.map((reason) => (
          <button key={reason} className="button" onClick={() => send({ type: 'pick', reason })}>
            {reason}
          </button>
        ))}
      </div>
      <Row to={nav.link('profile', { handle })} title={`See more from @${handle}`} />
      <Row to={nav.link('guidelines')} title="Read the community guidelines" />
    </>
  );
}

export function ReportNote(): ReactNode {
  const form = useId();
  const [state, send] = useFlow(reportFlow);
  return (
    <form
      id={form}
      className="composer"
      onSubmit={(event) => {
        event.preventDefault();
        send({ type: 'send' });
      }}
    >
      <Toolbar>
        <button form={form} disabled={state.hasTag('busy')}>
          Send
        </button>
      </Toolbar>
      <textarea
        aria-label="Note for the moderators"
        placeholder="A note for the moderators, if you like"
        maxLength={250}
        rows={6}
        value={state.context.note}
        onChange={({ target }) => send({ type: 'edit', note: target.value })}
      />
      {state.hasTag('failed') && (
        <p className="problem" role="alert">
          That did not go through. Please try again.
        </p>
      )}
    </form>
  );
}

export function ReportSent(): ReactNode {
  const [, send] = useFlow(reportFlow, () => null);
  return (
    <div className="welcome">
      <span className="avatar square">
        <Icon name="flag" />
      </span>
      <h2>Thank you</h2>
      <p>A moderator will look at the post. It is listed under Moderation, in your settings.</p>
      <button className="button primary" onClick={() => send({ type: 'done' })}>
        Done
      </button>
    </div>
  );
}
