// What a `load` or a `check` throws in order to answer with another place.
import type { Step, Target } from '../request.ts';

export class NotFound extends Error {
  override name = 'NotFound';
}

/**
 * What a `load` or a `check` throws when there is no such thing. The not-found screen is shown, at the same URL.
 *
 * @example
 * if (response.status === 404) throw notFound();
 */
export function notFound(): Error {
  return new NotFound("The data was not found. Give a screen `url: '*'` to show in that case.");
}

export class Redirect extends Error {
  override name = 'Redirect';
  readonly step: Step;

  constructor(step: Step) {
    super(`A redirect to ${nameOf(step)} was thrown. Only a \`load\` or an enter guard's \`check\` can redirect.`);
    this.step = step;
  }
}

export function stepTo(to: Target | string): Step {
  return typeof to === 'string' ? { type: 'open', url: to } : { type: 'go', screen: to.screen, params: to.params };
}

/** A bare `?query` or `#fragment` is meant for the URL that was asked for, which is not yet the one on show. */
export function relativeTo(url: string, step: Step): Step {
  if (step.type !== 'open' || !/^[?#]/.test(step.url)) return step;
  return { ...step, url: url.split(step.url[0] === '#' ? '#' : /[?#]/)[0]! + step.url };
}

/** The URL or the screen that a redirect leads to. */
export function nameOf(step: Step): string {
  return step.type === 'open' ? step.url : (step as Target).screen;
}

/**
 * What a `load` or a `check` throws to lead to another screen or URL of the app. A server answers 302.
 *
 * @example
 * if (post.movedTo) throw redirect(`/post/${post.movedTo}`);
 */
export function redirect(to: Target | string): Error {
  return new Redirect(stepTo(to));
}
