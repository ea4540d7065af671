// Starts the page, and joins the pointer, the keys and the address to the explorer.

const explorer = new Explorer(JSON.parse(byId("data").textContent));
const root = document.documentElement;

const KEYS = {
  ArrowLeft: ({ shiftKey }) => stepStage(-1, shiftKey),
  ArrowRight: ({ shiftKey }) => stepStage(1, shiftKey),
  Home: () => explorer.goTo(0),
  End: () => explorer.goTo(explorer.stages.length - 1),
  ArrowUp: () => stepExpression(-1),
  ArrowDown: () => stepExpression(1),
  w: widen,
  Escape: () => explorer.point(),
  f: nextGraph,
  o: () => explorer.toggleCold(),
  r: () => explorer.cycleRemarks(),
  u: () => explorer.toggleUnchanged(),
  v: nextVersion,
  l: toggleTheme,
  "+": () => resizeText(1),
  "=": () => resizeText(1),
  "-": () => resizeText(-1),
  "?": () => byId("keys").showModal(),
  ...Object.fromEntries(VIEWS.map((view) => [view.key, () => explorer.chooseView(view)])),
};

function stepStage(step, skipsUnchanged) {
  let position = explorer.position + step;
  const isSkipped = (at) => (skipsUnchanged ? isUnchanged(explorer.stages[at]) : !explorer.isListed(at));
  while (isSkipped(position)) position += step;
  explorer.goTo(position);
}

function stepExpression(step) {
  const [{ marks }, { span }] = [explorer.source, explorer.light];
  const next = marks[span ? marks.findIndex((mark) => isSameSpan(mark.span, span)) + step : 0];
  if (next) explorer.point(next.span, { isPinned: true });
}

function widen() {
  const { span } = explorer.light;
  if (span) explorer.point(enclosingSpan(explorer.source.marks, span) ?? span, { isPinned: true });
}

function nextGraph() {
  const { graphs } = explorer.stage;
  if (explorer.view.name === "graph")
    explorer.chooseGraph(graphs[(graphs.indexOf(explorer.graph) + 1) % graphs.length]);
}

function nextVersion() {
  const { versions } = explorer.data;
  explorer.chooseVersion(versions[versions.indexOf(explorer.compilation) + 1]?.number);
}

function toggleTheme() {
  const current =
    root.dataset.theme ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
  root.dataset.theme = current === "dark" ? "light" : "dark";
}

function resizeText(step) {
  const size = parseFloat(getComputedStyle(explorer.sheet).fontSize) + step * 2;
  root.style.setProperty("--code-size", `${Math.min(40, Math.max(9, size))}px`);
  explorer.draw();
}

function onKey(event) {
  const isForBrowser = event.ctrlKey || event.metaKey || event.altKey || byId("keys").open;
  const action = KEYS[event.key.length === 1 ? event.key.toLowerCase() : event.key];
  if (isForBrowser || !action || event.target.tagName === "SELECT") return;
  event.preventDefault();
  action(event);
}

function followPointer(sheet) {
  const spanUnder = ({ target }) => targets.get(target.closest(".target"))?.span;
  const isLit = (span) => span && explorer.light.span && isSameSpan(span, explorer.light.span);
  sheet.addEventListener("mousemove", (event) => {
    const span = spanUnder(event);
    if (span && !isLit(span) && !explorer.isPinned) explorer.point(span, { origin: sheet });
  });
  sheet.addEventListener("click", (event) => {
    const span = spanUnder(event);
    const isPinned = Boolean(span) && !(explorer.isPinned && isLit(span));
    if (getSelection().isCollapsed) explorer.point(span, { isPinned, origin: sheet });
  });
}

function followDivider(divider) {
  divider.addEventListener("pointerdown", (event) => divider.setPointerCapture(event.pointerId));
  divider.addEventListener("pointermove", ({ pointerId, clientX }) => {
    if (divider.hasPointerCapture(pointerId)) root.style.setProperty("--source-width", `${clientX}px`);
  });
  divider.addEventListener("lostpointercapture", () => explorer.draw());
}

// `#infer/graph` names a stage and a view, and `#infer/graph/2` a version too.
function followAddress() {
  const [stageName, viewName, version] = location.hash.slice(1).split("/");
  if (version) explorer.loadVersion(Number(version));
  explorer.wantedView = VIEWS.find(({ name }) => name === viewName) ?? VIEWS[0];
  const own = explorer.stages.findIndex(({ name }) => name === stageName);
  const end = explorer.stages.findLastIndex(({ otherNames }) => otherNames.includes(stageName));
  explorer.goTo(own >= 0 ? own : Math.max(0, end));
}

addEventListener("keydown", onKey);
addEventListener("hashchange", followAddress);
byId("version").addEventListener("change", ({ target }) => {
  explorer.chooseVersion(Number(target.value));
  // The keys are the page's again.
  target.blur();
});
followPointer(byId("source"));
followPointer(byId("stage"));
followDivider(byId("divider"));
for (const [id, key] of Object.entries({
  smaller: "-",
  larger: "+",
  theme: "l",
  remarks: "r",
  unchanged: "u",
  "show-keys": "?",
})) {
  byId(id).addEventListener("click", KEYS[key]);
}
followAddress();
