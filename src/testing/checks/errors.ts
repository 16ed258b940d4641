// The faults of the kind `error`, worded alike whether they are read from the charts or met in a move.
import { invalidReasons, type Trace } from '../model/trace.ts';
import type { Move } from '../move.ts';
import { messageOf, type Finding } from './faults.ts';

export function unhandledFailure(flow: string, service: string, error?: string): Finding {
  const problem = `Nothing handles ${error === undefined ? `a failure of "${service}" in the flow "${flow}".` : `this error: ${error}`}`;
  const message = `${problem} Give the invoke of "${service}" an \`onError\`.`;
  return { id: `onError ${flow} ${service}`, kind: 'error', subject: error ?? service, message };
}

export function invalidRequest(reason: string): Finding {
  return { kind: 'error', subject: reason, message: `A request is invalid: ${reason}` };
}

/** The errors of a move that are the app's own. */
export function errorsIn(trace: Trace, move: Move | undefined): Finding[] {
  const isFailure = (error: unknown): boolean => move?.type === 'reject' && move.error === error;
  const thrown = trace.errors.flatMap((error): Finding[] => {
    const text = messageOf(error);
    if (move?.type === 'reject' && isFailure(error))
      return [unhandledFailure(move.flow, move.service, trace.isMadeUp ? undefined : text)];
    return trace.mayBeSpurious
      ? []
      : [{ kind: 'error', subject: text, message: `Nothing handles this error: ${text}` }];
  });
  // An error that made a request invalid is one fault, not two.
  if (trace.errors.length || trace.excused.size || trace.mayBeSpurious) return thrown;
  return invalidReasons(trace).map(invalidRequest);
}
