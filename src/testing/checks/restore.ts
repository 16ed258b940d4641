import { isEqual, type Place } from '../../core/internal.ts';

export interface Loss {
  readonly subject: string;
  readonly message: string;
}

/** What a restored place lacks of the saved one, leaving out the screens that are meant to be lost. */
export function lossesOf(saved: Place, restored: Place, mayBeLost: readonly string[]): Loss[] {
  const loss = (subject: string, problem: string): Loss[] =>
    mayBeLost.includes(subject) ? [] : [{ subject, message: `"${subject}" ${problem} after a reload.` }];
  const gone = (subject: string): Loss[] =>
    loss(subject, 'is gone').map(({ message }) => ({
      subject,
      message: `${message} Keep the context that its guard needs, or list it in \`lostOnReload\`.`,
    }));

  if (!isEqual(saved.params ?? {}, restored.params ?? {})) return loss(saved.name, 'has other params');
  const changed = Object.keys(saved.kept ?? {}).find((key) => !isEqual(saved.kept![key], restored.kept?.[key]));
  const broken = saved.path?.find(({ name, params }, i) => {
    const after = restored.path?.[i];
    return after?.name !== name || !isEqual(after.params, params);
  });
  return [
    ...(changed === undefined
      ? []
      : [{ subject: saved.name, message: `The kept "${changed}" of "${saved.name}" is different after a reload.` }]),
    ...(saved.tab === restored.tab ? [] : loss(saved.tab!, 'is no longer selected')),
    ...(broken ? gone(broken.name) : []),
    ...(saved.children ?? []).flatMap((child) => {
      const after = restored.children?.find(({ name }) => name === child.name);
      return after ? lossesOf(child, after, mayBeLost) : gone(child.name);
    }),
  ];
}
