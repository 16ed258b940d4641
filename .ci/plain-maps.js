// V8's `map` returns one kind of array at first, and another once its caller is optimised. All the optimised code that
// then meets the new kind is thrown away and compiled again. A loop makes the same kind from first to last.
import { Visitor } from 'rolldown/utils';
import { editing } from './tighten.js';

const LOOP = `
function mapped(list, convert) {
    const results = [];
    for (const item of list) results.push(convert(item, results.length));
    return results;
}
`;

/** True for a chain with a `?.` in it, which may skip the call. */
function isOptional(node) {
  return !!node && (node.optional || isOptional(node.object ?? node.callee));
}

/** In these chunks, `list.map(convert)` becomes a call of the loop. They call `map` only on arrays that have no holes. */
export function plainMaps(chunks) {
  return editing('plain-maps', (text, { name, code, parse }) => {
    if (!chunks.includes(name)) return;
    const CallExpression = (call) => {
      const { computed, property } = call.callee;
      const [convert, ...others] = call.arguments;
      if (computed || property?.name !== 'map' || isOptional(call)) return;
      // The loop passes neither a `this` nor the list.
      if (others.length || convert.params?.length > 2) return;
      text.prependRight(call.start, 'mapped(');
      text.overwrite(code.lastIndexOf('.', property.start), code.indexOf('(', property.end) + 1, ', ');
    };
    new Visitor({ CallExpression }).visit(parse());
    if (text.hasChanged()) text.append(LOOP);
  });
}
