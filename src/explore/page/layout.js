// Lays out a directed graph in layers, after Sugiyama: rank the nodes, give each long edge a lane in the
// layers that it crosses, order each layer to avoid crossings, and pull neighbours into line.
//
// "Along" is the direction in which edges run, and "across" is the other.

// A node has a `length` along and a `breadth` across. An edge is `{from, to}`, by position in `nodes`, and
// closes a loop unless `from < to`. Nodes get the `along` of their start and the `across` of their middle;
// edges get the `lanes` that they pass through. Gives the size of the whole.
function layOut(nodes, edges, { gap, layerGap }) {
  const layers = rankNodes(nodes, edges);
  addLanes(nodes, edges, layers);
  for (const side of ["before", "after", "before"]) orderLayers(layers, side);
  moveLoopsOutside(nodes, edges, layers);
  for (const side of ["before", "after", "before", "after", "before", "before"])
    alignLayers(layers, side, gap);
  return placeLayers(layers, gap, layerGap);
}

function rankNodes(nodes, edges) {
  for (const node of nodes) Object.assign(node, { rank: 0, before: [], after: [] });
  for (const { from, to } of [...edges].sort((one, other) => one.from - other.from)) {
    if (from < to) nodes[to].rank = Math.max(nodes[to].rank, nodes[from].rank + 1);
  }
  // A node that nothing leads to moves up to its nearest successor.
  for (const [from, leaving] of Map.groupBy(edges, (edge) => edge.from)) {
    const ranks = leaving.filter(({ to }) => from < to).map(({ to }) => nodes[to].rank);
    if (nodes[from].rank === 0 && ranks.length > 0) nodes[from].rank = Math.min(...ranks) - 1;
  }
  const layers = [];
  for (const node of nodes) (layers[node.rank] ??= []).push(node);
  return layers;
}

// Edges to one node share their lanes, so that many exits draw one line. A loop's lanes run beside both
// of its ends.
function addLanes(nodes, edges, layers) {
  const lanes = new Map();
  const laneFor = (key, rank) => {
    if (!lanes.has(key)) {
      lanes.set(key, { length: 0, breadth: 0, rank, before: [], after: [] });
      layers[rank].push(lanes.get(key));
    }
    return lanes.get(key);
  };
  for (const edge of edges) {
    const [from, to] = [nodes[edge.from], nodes[edge.to]];
    edge.isBack = edge.from >= edge.to;
    const [first, last] = edge.isBack ? [to.rank, from.rank] : [from.rank + 1, to.rank - 1];
    edge.lanes = [];
    for (let rank = first; rank <= last; rank++) {
      edge.lanes.push(laneFor(`${edge.to} ${edge.isBack} ${rank}`, rank));
    }
    const chain = edge.isBack ? edge.lanes : [from, ...edge.lanes, to];
    chain.slice(1).forEach((next, index) => link(chain[index], next));
    // This keeps a loop's lanes from drifting away.
    if (edge.isBack && edge.lanes.length > 1) link(to, edge.lanes[1]);
  }
}

function link(one, next) {
  if (one.after.includes(next)) return;
  one.after.push(next);
  next.before.push(one);
}

const sweep = (layers, side) => (side === "before" ? layers : [...layers].reverse());
const mean = (numbers) => numbers.reduce((sum, each) => sum + each, 0) / numbers.length;

// Sorts each layer by where its neighbours on one side stand.
function orderLayers(layers, side) {
  const number = (layer) => layer.forEach((node, index) => (node.place = (index + 0.5) / layer.length));
  layers.forEach(number);
  for (const layer of sweep(layers, side)) {
    for (const node of layer) {
      if (node[side].length > 0) node.place = mean(node[side].map((it) => it.place));
    }
    number(layer.sort((one, other) => one.place - other.place));
  }
}

// A loop goes round the side that its last node is on, and a longer one round a shorter.
function moveLoopsOutside(nodes, edges, layers) {
  const loops = edges.filter((edge) => edge.isBack);
  for (const { from, lanes } of loops.sort((one, other) => one.lanes.length - other.lanes.length)) {
    const boxes = layers[nodes[from].rank].filter((node) => node.breadth > 0);
    const isLeft = boxes.indexOf(nodes[from]) < boxes.length / 2;
    for (const lane of lanes) {
      const others = layers[lane.rank].filter((node) => node !== lane);
      layers[lane.rank] = isLeft ? [lane, ...others] : [...others, lane];
    }
  }
}

// Moves each node towards its neighbours on one side. Nodes that would overlap move as one group, to the
// mean of their wishes.
function alignLayers(layers, side, gap) {
  for (const layer of sweep(layers, side)) {
    const groups = [];
    let taken = 0;
    for (const node of layer) {
      const room = node.breadth + (node.breadth ? gap : gap / 2);
      node.offset = taken + room / 2;
      taken += room;
      const wish = wishOf(node, side);
      let group = { nodes: [node], shifts: wish === undefined ? [] : [wish - node.offset] };
      while (groups.length > 0 && !(mean(groups.at(-1).shifts) < mean(group.shifts))) {
        const previous = groups.pop();
        group = { nodes: previous.nodes.concat(group.nodes), shifts: previous.shifts.concat(group.shifts) };
      }
      groups.push(group);
    }
    for (const { nodes, shifts } of groups) {
      const shift = shifts.length > 0 ? mean(shifts) : -taken / 2;
      for (const node of nodes) node.across = node.offset + shift;
    }
  }
}

// A box lines up with boxes in preference to lanes, which can bend.
function wishOf(node, side) {
  const isLaneEnd = node.breadth === 0 && node[side].length === 0;
  const linked = isLaneEnd ? [...node.before, ...node.after] : node[side];
  const placed = linked.filter((it) => it.across !== undefined);
  const boxes = placed.filter((it) => it.breadth > 0);
  const neighbours = node.breadth > 0 && boxes.length > 0 ? boxes : placed;
  return neighbours.length > 0 ? mean(neighbours.map((it) => it.across)) : node.across;
}

// Each node also gets the `layerEnd` past which an edge can turn without crossing a box.
function placeLayers(layers, gap, layerGap) {
  const all = layers.flat();
  const least = all.reduce((least, it) => Math.min(least, it.across - it.breadth / 2), Infinity);
  let [along, breadth] = [gap, 0];
  for (const layer of layers) {
    const layerEnd = along + Math.max(...layer.map((it) => it.length));
    for (const node of layer) {
      Object.assign(node, { along, layerEnd, across: node.across - least + gap });
      breadth = Math.max(breadth, node.across + node.breadth / 2 + gap);
    }
    along = layerEnd + layerGap;
  }
  return { length: along - layerGap + gap, breadth };
}
