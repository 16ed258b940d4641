// A coordinator that the app has yet to create cannot be looked at, so it is known by its name or by what is called on it.

/** What a coordinator and its handles can do, in words that other objects have too, and in words of their own. */
const SHARED_MEMBERS =
  /^(push|pop|replace|present|go|back|select|dismiss|open|request|with|handle|answer|set(Path|Params))$/;
const OWN_MEMBERS = /^(popTo|popToRoot|dismissAll|actorOf)$/;
const COORDINATOR = /(nav|navigation|coordinator)(Ref)?$/i;

export function isVerb(member: string): boolean {
  return SHARED_MEMBERS.test(member) || OWN_MEMBERS.test(member);
}

/** True for `nav.push`, `this.coordinator.back` or `navigationRef.current.open`. */
export function namesCoordinator(mention: readonly string[]): boolean {
  const words = mention.filter((word) => word !== 'current');
  return words.slice(1).some((member, i) => isVerb(member) && COORDINATOR.test(words[i]!));
}

/** True for `app.popToRoot` or `app.actor.send`. */
export function namesOwnMember([, ...members]: readonly string[]): boolean {
  return members.some((member, i) => OWN_MEMBERS.test(member) || (member === 'send' && members[i - 1] === 'actor'));
}
