// The ways to look at a stage. A view `fits` some stages, and draws into the right-hand sheet.

const VIEWS = [
  { name: "code", key: "c", fits: () => true, draw: codeView },
  { name: "diff", key: "d", fits: (stage) => stage.changes !== null, draw: diffView },
  { name: "graph", key: "g", fits: (stage) => stage.graphs.length > 0, draw: graphView },
  { name: "closures", key: "e", fits: (stage) => stage.name === "layout-env", draw: closuresView },
  { name: "trail", key: "t", fits: () => true, draw: trailView },
];

function codeView(explorer) {
  explorer.showRows(allRows(explorer.stage.listing));
}

function diffView(explorer) {
  const { name, previous, changes, listing, isDisabled } = explorer.stage;
  if (changes.length === 0) {
    return explorer.showNotice(`\`${name}\` ${isDisabled ? "is switched off" : "changed nothing"}.`);
  }
  const before = explorer.stages.find((stage) => stage.name === previous);
  const total = (from, to) => changes.reduce((sum, change) => sum + change[to] - change[from], 0);
  explorer.showOptions(
    element("span", "legend removed", `−${total(0, 1)} ${before.name}`),
    element("span", "legend added", `+${total(2, 3)} ${name}`),
  );
  explorer.showRows([...diffRows(before.listing, listing, changes)]);
}

function* diffRows(before, after, changes) {
  let next = 0;
  for (const [from, to, newFrom, newTo] of changes) {
    yield* contextRows(after, next, newFrom);
    const [removed, added] = [rowsOf(before, from, to, "removed"), rowsOf(after, newFrom, newTo, "added")];
    if (removed.length === added.length) removed.forEach((row, index) => emphasise(row, added[index]));
    yield* [...removed, ...added];
    next = newTo;
  }
  yield* contextRows(after, next, after.lines.length);
}

function rowsOf(listing, from, to, change) {
  return Array.from({ length: to - from }, (_, index) => ({ listing, line: from + index, change }));
}

// Unchanged lines, folded but for a few next to each change.
function contextRows(listing, from, to) {
  const CONTEXT = 3;
  const [first, last] = [from === 0 ? from : from + CONTEXT, to === listing.lines.length ? to : to - CONTEXT];
  if (last - first < CONTEXT) return rowsOf(listing, from, to);
  const fold = { element: element("div", "fold", counted(last - first, "unchanged line")) };
  return [...rowsOf(listing, from, first), fold, ...rowsOf(listing, last, to)];
}

// Marks in each row what lies between the words that both start with and those that both end with.
function emphasise(...rows) {
  const lines = rows.map(({ listing, line }) => ({ ...listing.lines[line], text: listing.text }));
  const [one, other] = lines.map(
    ({ text, start, end }) => text.slice(start, end).match(/[\w%]+|[^]/gu) ?? [],
  );
  const dropShared = (at, drop) => {
    let length = 0;
    for (; one.length > 0 && one.at(at) === other.at(at); drop(other)) length += drop(one).length;
    return length;
  };
  const [prefix, suffix] = [dropShared(0, (list) => list.shift()), dropShared(-1, (list) => list.pop())];
  rows.forEach((row, at) => (row.emphasis = [lines[at].start + prefix, lines[at].end - suffix]));
}

function graphView(explorer) {
  const { graph, showsCold, stage } = explorer;
  const chooser = element("select", "", ...stage.graphs.map(({ name }) => element("option", "", name)));
  Object.assign(chooser, { value: graph.name, title: "Function (F)" });
  chooser.addEventListener("change", () => explorer.chooseGraph(stage.graphs[chooser.selectedIndex]));
  const warm = withoutCold(graph.blocks);
  const coldCount = graph.blocks.length - warm.length;
  const toggle = button(() => explorer.toggleCold(), `${showsCold ? "Hide" : "Show"} ${coldCount} cold`);
  const blocks = showsCold ? graph.blocks : warm;
  const kinds = new Set(blocks.flatMap((block) => block.edges.map((edge) => edge.kind)));
  const legend = ["true", "false", "throw"].filter((kind) => kinds.has(kind));
  explorer.showOptions(
    ...legend.map((kind) => element("span", `legend ${kind}`, kind)),
    coldCount ? toggle : "",
    chooser,
  );
  if (blocks.length > MOST_BOXES) {
    return explorer.showNotice(
      `\`${graph.name}\` has ${blocks.length} blocks, too many to draw. The code view has them all.`,
    );
  }
  drawGraph(explorer.sheet, stage.listing, blocks);
}

function closuresView(explorer) {
  const { objects } = explorer.data;
  if (objects.length === 0)
    return explorer.showNotice("No function here captures a variable, so no closure holds anything.");
  if (objects.length > MOST_BOXES) {
    return explorer.showNotice(
      `${objects.length} objects are too many to draw. Pick a function with \`--function\`.`,
    );
  }
  drawClosures(explorer.sheet, objects);
}

// What one expression became in every stage. Stages that leave it alone share an entry.
function trailView(explorer) {
  const { light, stages } = explorer;
  if (!light.span)
    return explorer.showNotice("Point at the source to follow an expression through every stage.");
  const entries = [];
  for (const { name, listing } of stages.filter((_, position) => explorer.isListed(position))) {
    const lines = light.linesOf(listing);
    const key = lines.length > 0 ? litText(listing, light) : "";
    if (entries.at(-1)?.key === key) entries.at(-1).names.push(name);
    else entries.push({ key, names: [name], listing, lines });
  }
  explorer.showRows(entries.flatMap(trailRows));
}

function litText(listing, light) {
  const { runs, text } = listing;
  const lit = light.marksOf(listing);
  const pieces = runs.map(({ start, mark }, at) =>
    lit.has(mark) ? text.slice(start, runs[at + 1].start) : "",
  );
  return pieces.join("").replace(/\s+/g, "");
}

function trailRows({ names, listing, lines }) {
  const MOST_LINES = 8;
  const title = names.length > 2 ? `${names[0]} … ${names.at(-1)}` : names.join(", ");
  const shown = lines.slice(0, MOST_LINES);
  const indentation = (line) =>
    /^ */.exec(listing.text.slice(listing.lines[line].start, listing.lines[line].end))[0].length;
  const dedent = Math.min(...shown.map(indentation));
  const rows = [
    { element: element("h3", "milestone", title) },
    ...shown.map((line) => ({ listing, line, dedent })),
  ];
  if (lines.length === 0) rows.push({ element: element("div", "fold", "no code of its own") });
  if (lines.length > MOST_LINES)
    rows.push({ element: element("div", "fold", counted(lines.length - MOST_LINES, "more line")) });
  return rows;
}
