// Control-flow graphs and closures as pictures: boxes of HTML, which the browser measures, over arrows of SVG.

const MOST_BOXES = 500;
const [SMALLEST_SCALE, LARGEST_SCALE] = [0.7, 1.3];

// Blocks run downwards.
function drawGraph(sheet, listing, blocks) {
  const boxes = blocks.map((block) => blockBox(listing, block));
  const edges = blocks.flatMap((block, from) => block.edges.map((edge) => ({ from, ...edge })));
  drawPicture(sheet, boxes, (em) => {
    const nodes = boxes.map((box) => ({ length: box.offsetHeight, breadth: box.offsetWidth }));
    const size = layOut(nodes, edges, { gap: em * 1.5, layerGap: em * 2.3 });
    spreadPorts(nodes, edges, em);
    const arrows = edges.map((edge) => {
      const [from, to] = [nodes[edge.from], nodes[edge.to]];
      const path = edge.isBack
        ? loopPath(from, edge, to, em)
        : forwardPath(from, edge, to, em, (x, y) => `${x} ${y}`);
      return arrow(path, [edge.arrives, to.along, 0], edge.isBack ? `${edge.kind} back` : edge.kind, em);
    });
    const corners = nodes.map((node) => [node.across - node.breadth / 2, node.along]);
    return { width: size.breadth, height: size.length, corners, arrows };
  });
}

function blockBox(listing, { text: [start, end], isCold }) {
  const box = element("div", isCold ? "box block cold" : "box block");
  const first = listing.lineAt(start);
  for (let line = first; line <= listing.lineAt(end - 1); line++) {
    box.append(drawRow({ listing, line, dedent: line === first ? 2 : 4 }));
  }
  return box;
}

// The blocks that control can reach without entering a cold one.
function withoutCold(blocks) {
  const reached = new Set([0]);
  for (const at of reached) {
    for (const { to } of blocks[at].edges) if (!blocks[to].isCold) reached.add(to);
  }
  return subgraph(
    blocks,
    [...blocks.keys()].filter((at) => reached.has(at)),
  );
}

// The nodes at these positions, in this order, and the edges between them.
function subgraph(nodes, positions) {
  const moved = new Map(positions.map((old, position) => [old, position]));
  const keptEdges = (edges) =>
    edges.filter(({ to }) => moved.has(to)).map((it) => ({ ...it, to: moved.get(it.to) }));
  return positions.map((old) => ({ ...nodes[old], edges: keptEdges(nodes[old].edges) }));
}

// Pointers run to the right, each from its own slot.
function drawClosures(sheet, all) {
  const pointers = (object) => object.slots.map(({ to }, slot) => ({ to, slot }));
  const positions = (isClosure) => [...all.keys()].filter((at) => (all[at].kind === "closure") === isClosure);
  // A record points only to older ones, so this order has every pointer going forwards.
  const order = [...positions(true), ...positions(false).reverse()];
  const objects = subgraph(
    all.map((object) => ({ ...object, edges: pointers(object) })),
    order,
  );
  const boxes = objects.map(objectBox);
  const edges = objects.flatMap((object, from) => object.edges.map((edge) => ({ from, ...edge })));
  drawPicture(sheet, boxes, (em) => {
    const nodes = boxes.map((box) => ({ length: box.offsetWidth, breadth: box.offsetHeight }));
    const size = layOut(nodes, edges, { gap: em * 1.2, layerGap: em * 6 });
    const top = (at) => nodes[at].across - nodes[at].breadth / 2;
    const middle = (at, row) => top(at) + row.offsetTop + row.offsetHeight / 2 + boxes[at].clientTop;
    const arrows = edges.map((edge) => {
      edge.leaves = middle(edge.from, boxes[edge.from].children[edge.slot + 1]);
      edge.arrives = middle(edge.to, boxes[edge.to].firstChild);
      const path = forwardPath(nodes[edge.from], edge, nodes[edge.to], em, (y, x) => `${x} ${y}`);
      return arrow(path, [nodes[edge.to].along, edge.arrives, -90], "pointer", em);
    });
    return {
      width: size.length,
      height: size.breadth,
      corners: nodes.map((node, at) => [node.along, top(at)]),
      arrows,
    };
  });
}

function objectBox({ kind, name, maker, span, slots }) {
  const title = kind === "environment" ? `in ${maker}` : name;
  const head = pointable(element("div", "head", element("small", "", kind), title), { span });
  const box = element("div", `box object ${kind}`, head);
  for (const slot of slots) {
    const content = slot.to === null ? element("small", "", "value") : element("span", "dot");
    const row = element("div", "slot", slot.name, kind === "cell" ? "" : content);
    box.append(pointable(row, slot));
  }
  return box;
}

// `arrange` is called once the boxes have their sizes.
function drawPicture(sheet, boxes, arrange) {
  const canvas = element("div", "canvas", ...boxes);
  const picture = element("div", "picture", canvas);
  sheet.replaceChildren(picture);
  const { width, height, corners, arrows } = arrange(parseFloat(getComputedStyle(canvas).fontSize));
  corners.forEach(([x, y], at) => Object.assign(boxes[at].style, { left: `${x}px`, top: `${y}px` }));
  const drawing = shape("svg", { width, height, "aria-hidden": true });
  arrows.forEach((each) => drawing.append(each));
  canvas.append(drawing);
  // It shrinks to fit the sheet's width, and grows only while all of it stays in sight.
  const [widthFits, heightFits] = [(sheet.clientWidth - 20) / width, sheet.clientHeight / height];
  const scale = Math.max(SMALLEST_SCALE, Math.min(LARGEST_SCALE, widthFits, Math.max(1, heightFits)));
  canvas.style.scale = scale;
  Object.assign(picture.style, { width: `${width * scale}px`, height: `${height * scale}px` });
  sheet.scrollLeft = (corners[0][0] + boxes[0].offsetWidth / 2) * scale - sheet.clientWidth / 2;
}

// Gives each edge the places at which it `leaves` and `arrives`, so that the edges of a box do not cross.
function spreadPorts(nodes, edges, em) {
  const ports = nodes.map(() => ({ leaves: [], arrives: [] }));
  for (const edge of edges) {
    const lanes = edge.isBack ? [...edge.lanes].reverse() : edge.lanes;
    ports[edge.from].leaves.push({ edge, towards: (lanes[0] ?? nodes[edge.to]).across });
    ports[edge.to].arrives.push({ edge, towards: (lanes.at(-1) ?? nodes[edge.from]).across });
  }
  nodes.forEach((node, at) => {
    for (const [port, ends] of Object.entries(ports[at])) {
      const places = [...new Set(ends.map((end) => end.towards))].sort((one, other) => one - other);
      const step = Math.min(em * 3, node.breadth / (places.length + 1));
      for (const { edge, towards } of ends) {
        edge[port] = node.across + (places.indexOf(towards) - (places.length - 1) / 2) * step;
      }
    }
  });
}

// Straight through each layer, and curved between them. `point` writes a place across and along.
function forwardPath(from, { leaves, lanes, arrives }, to, em, point) {
  let path = `M${point(leaves, from.along + from.length)} L${point(leaves, from.layerEnd)}`;
  let last = { across: leaves, layerEnd: from.layerEnd };
  const tip = to.along - em / 2;
  for (const next of [...lanes, { across: arrives, along: tip, layerEnd: tip }]) {
    const middle = (last.layerEnd + next.along) / 2;
    path += ` C${point(last.across, middle)} ${point(next.across, middle)} ${point(next.across, next.along)}`;
    path += ` L${point(next.across, next.layerEnd)}`;
    last = next;
  }
  return path;
}

// Out of the bottom, up the lanes, and in at the top.
function loopPath(from, { leaves, lanes, arrives }, to, em) {
  const turn = em * 1.4;
  let path = `M${leaves} ${from.along + from.length} V${from.layerEnd}`;
  let [x, y, control] = [leaves, from.layerEnd, from.layerEnd + turn];
  for (const lane of [...lanes].reverse()) {
    path += ` C${x} ${control} ${lane.across} ${control} ${lane.across} ${lane.layerEnd} V${lane.along}`;
    [x, y, control] = [lane.across, lane.along, lane.along - em];
  }
  return `${path} C${x} ${y - turn * 1.2} ${arrives} ${y - turn * 1.2} ${arrives} ${to.along - em / 2}`;
}

function arrow(path, [x, y, angle], kind, em) {
  const transform = `translate(${x} ${y}) rotate(${angle}) scale(${em / 2})`;
  const made = shape("g", { class: `arrow ${kind}` });
  made.append(shape("path", { d: path }), shape("polygon", { points: "0,0 -0.6,-1.1 0.6,-1.1", transform }));
  return made;
}
