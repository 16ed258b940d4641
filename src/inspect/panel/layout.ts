import type { ELK, ElkExtendedEdge, ElkNode, ElkPoint } from 'elkjs/lib/elk-api.js';
import { boxesOf, type Arrow, type Box, type Chart } from '../chart/chart.ts';
import { boxTextSize, DEFAULT_FAMILY, labelSize, PADDING } from './text-size.ts';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export type Rectangle = Point & Size;

/** Where everything in a chart goes, in the coordinates of the whole. */
export interface Drawing extends Size {
  /** Outermost first. */
  readonly boxes: readonly (Rectangle & { readonly box: Box })[];
  readonly arrows: readonly { readonly arrow: Arrow; readonly points: readonly Point[]; readonly label?: Rectangle }[];
}

const START_SIZE = 12;
const ROOM_PER_ARROW = 16;

// ELK reads these from each box that holds others; none is inherited.
const SPACING = {
  'elk.spacing.nodeNode': '16',
  'elk.spacing.edgeNode': '14',
  'elk.spacing.edgeEdge': '12',
  'elk.spacing.edgeLabel': '4',
  'elk.layered.spacing.nodeNodeBetweenLayers': '18',
  'elk.layered.spacing.edgeNodeBetweenLayers': '16',
  'elk.layered.spacing.edgeEdgeBetweenLayers': '8',
  'elk.layered.nodePlacement.strategy': 'NETWORK_SIMPLEX',
  'elk.direction': 'DOWN',
};

let elk: ELK | undefined;

async function loadElk(): Promise<ELK> {
  // Inside `try`, a missing optional package is no error to a bundler.
  try {
    const { default: Elk } = await import('elkjs/lib/elk.bundled.js');
    return (elk ??= new Elk());
  } catch (cause) {
    throw new Error('Charts need elkjs, which could not be loaded. Install it with `npm install -D elkjs`.', { cause });
  }
}

/**
 * ELK lays out a graph with no cycles, so the arrows that lead back are given to it turned round. They are found by
 * walking each box's children from its start, which makes a flow read from top to bottom.
 */
function ranksOf({ root, arrows }: Chart): Map<Box, number> {
  const ranks = new Map<Box, number>();
  const rank = (box: Box): void => {
    ranks.set(box, ranks.size);
    const insides = new Map(box.children.map((child) => [child, boxesOf(child)]));
    const seen = new Set<Box>();
    const finished: Box[] = [];
    const walk = (child: Box | undefined): void => {
      if (!child || seen.has(child)) return;
      seen.add(child);
      for (const { from, to } of arrows) {
        if (insides.get(child)!.includes(from)) walk(box.children.find((other) => insides.get(other)!.includes(to)));
      }
      finished.unshift(child);
    };
    walk(box.children.find(({ kind }) => kind === 'start'));
    box.children.forEach(walk);
    finished.forEach(rank);
  };
  rank(root);
  return ranks;
}

function nodeOf(
  box: Box,
  arrows: readonly Arrow[],
  edgeOf: (arrow: Arrow) => ElkExtendedEdge,
  family: string,
): ElkNode {
  if (box.kind === 'start') return { id: box.id, width: START_SIZE, height: START_SIZE };
  const { width, height } = boxTextSize(box, family);
  const ends = arrows.filter(({ from, to }) => from === box || to === box).length;
  if (!box.children.length) return { id: box.id, width: Math.max(width, ends * ROOM_PER_ARROW), height };

  const insides = box.children.map(boxesOf);
  const childWith = (end: Box): number => insides.findIndex((inside) => inside.includes(end));
  const crossing = arrows.filter(({ from, to }) => childWith(from) !== childWith(to));
  const own = crossing.filter(({ from, to }) => childWith(from) >= 0 && childWith(to) >= 0);
  const isClosed = own.length === crossing.length;
  const isLevel = own.every(({ from, to }) => box.children.includes(from) && box.children.includes(to));
  // Boxes that no arrow joins, such as tabs, are packed; in layers they would make one long row.
  const method: Record<string, string> = !crossing.length
    ? { 'elk.algorithm': 'rectpacking', 'elk.aspectRatio': '1.1', 'elk.hierarchyHandling': 'SEPARATE_CHILDREN' }
    : {
        'elk.algorithm': 'layered',
        'elk.hierarchyHandling': isClosed && isLevel ? 'SEPARATE_CHILDREN' : 'INCLUDE_CHILDREN',
      };
  return {
    id: box.id,
    children: box.children.map((child) => nodeOf(child, arrows, edgeOf, family)),
    edges: own.map(edgeOf),
    layoutOptions: {
      ...SPACING,
      ...method,
      'elk.padding': `[top=${height},left=${PADDING},bottom=${PADDING},right=${PADDING}]`,
      'elk.nodeSize.constraints': 'MINIMUM_SIZE',
      // Where arrows cross its border, ELK applies a box's minimum size before it turns the layout downward.
      'elk.nodeSize.minimum': isClosed ? `(${width},${height})` : `(${height},${width})`,
    },
  };
}

/** Lays a chart out with ELK, which is loaded on first use. Its text is measured in the given font family. */
export async function layOut(chart: Chart, family = DEFAULT_FAMILY): Promise<Drawing> {
  const ranks = ranksOf(chart);
  const isTurned = ({ from, to }: Arrow): boolean => ranks.get(from)! > ranks.get(to)!;
  const edgeOf = (arrow: Arrow): ElkExtendedEdge => {
    const [source, target] = isTurned(arrow) ? [arrow.to, arrow.from] : [arrow.from, arrow.to];
    const label = {
      ...labelSize(arrow.lines, family),
      text: arrow.id,
      layoutOptions: { 'elk.edgeLabels.inline': 'true' },
    };
    return { id: arrow.id, sources: [source.id], targets: [target.id], labels: arrow.lines.length ? [label] : [] };
  };
  const graph: ElkNode = {
    id: 'chart',
    children: [nodeOf(chart.root, chart.arrows, edgeOf, family)],
    layoutOptions: {
      'elk.padding': '[top=8,left=8,bottom=8,right=8]',
      'elk.json.shapeCoords': 'ROOT',
      'elk.json.edgeCoords': 'ROOT',
    },
  };
  // Quoted, because the built package shortens our own `layout`.
  const laidOut: ElkNode = await (await loadElk())['layout'](graph);

  const nodesOf = (node: ElkNode): ElkNode[] => [node, ...(node.children ?? []).flatMap(nodesOf)];
  const nodes = new Map(nodesOf(laidOut).map((node) => [node.id, node]));
  const edges = new Map([...nodes.values()].flatMap((node) => node.edges ?? []).map((edge) => [edge.id, edge]));
  const rectangle = ({ x = 0, y = 0, width = 0, height = 0 }: Partial<Rectangle>): Rectangle => ({
    x,
    y,
    width,
    height,
  });
  return {
    ...rectangle(laidOut),
    boxes: boxesOf(chart.root).map((box) => ({ box, ...rectangle(nodes.get(box.id)!) })),
    arrows: chart.arrows.map((arrow) => {
      const { sections = [], labels: [label] = [] } = edges.get(arrow.id)!;
      const points = sections.flatMap(({ startPoint, bendPoints = [], endPoint }): ElkPoint[] => [
        startPoint,
        ...bendPoints,
        endPoint,
      ]);
      return { arrow, points: isTurned(arrow) ? points.reverse() : points, label: label && rectangle(label) };
    }),
  };
}
