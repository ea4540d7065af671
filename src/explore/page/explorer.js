// The state of the page, and the drawing of its frame.

const REMARK_MODES = ["this pass", "all", "none"];

const isUnchanged = (stage) => stage?.changes?.length === 0;

class Explorer {
  sheet = byId("stage");
  position = 0;
  wantedView = VIEWS[0];
  light = new Light();
  isPinned = false;
  remarkMode = REMARK_MODES[0];
  showsCold = false;
  showsUnchanged = false;
  // The graph that the reader chose: its function's `span`, and which `version` of those that share it.
  wantedGraph;

  constructor(data) {
    this.data = data;
    document.title = `${data.name} · nanojs`;
    byId("name").append(data.name);
    byId("flags").append(...data.flags.map((flag) => element("code", "", flag)));
    byId("views").append(...VIEWS.map((view) => this.#viewButton(view)));
    const options = data.versions.map(({ number, summary }) => new Option(`Version ${number}: ${summary}`, number));
    byId("version").append(new Option("With all the run's feedback", 0), ...options);
    byId("version").hidden = options.length === 0;
    this.loadVersion(data.chosenVersion);
  }

  // A number that no version has stands for the passes as `--profile` shows them.
  loadVersion(wanted) {
    const { data } = this;
    this.compilation = data.versions.find(({ number }) => number === wanted);
    this.remarks = (this.compilation ?? data).remarks;
    this.stages = data.stages
      .map((shared, position) => this.compilation?.stages[position] ?? shared)
      .map((stage) => ({ ...stage, listing: Listing.ofStage(stage) }));
    const mentions = [...this.stages.flatMap(({ listing }) => listing.marks), ...this.remarks, ...data.objects];
    this.source = Listing.ofSource(
      data.source,
      mentions.map(({ span }) => span),
    );
    byId("stages").replaceChildren(...this.stages.map((stage, position) => this.#stageButton(stage, position)));
    byId("version").value = this.compilation?.number ?? 0;
  }

  chooseVersion(number) {
    this.loadVersion(number);
    this.draw();
  }

  get stage() {
    return this.stages[this.position];
  }

  get view() {
    return this.wantedView.fits(this.stage) ? this.wantedView : VIEWS[0];
  }

  // Failing a choice, the graph that is lit. Failing that, the first after the top level's.
  get graph() {
    const { graphs, listing } = this.stage;
    const versions = this.wantedGraph ? this.#versionsOf(this.wantedGraph) : [];
    const mark = this.light.strongestMark(listing);
    const lit = mark && graphs.find(({ blocks }) => mark.start < blocks.at(-1).text[1]);
    const inner = graphs.find(({ span }) => !isSameSpan(span, graphs[0].span));
    return versions[this.wantedGraph?.version] ?? versions[0] ?? lit ?? inner ?? graphs[0];
  }

  // The passes that left the program alone are folded away, but for the one on show.
  isListed(position) {
    return this.showsUnchanged || position === this.position || !isUnchanged(this.stages[position]);
  }

  toggleUnchanged() {
    this.showsUnchanged = !this.showsUnchanged;
    this.draw();
  }

  goTo(position) {
    if (!this.stages[position]) return;
    this.position = position;
    this.draw();
  }

  // Moves to the nearest stage that the view fits.
  chooseView(view) {
    const distance = (position) => Math.abs(position - this.position);
    const fitting = [...this.stages.keys()].filter((position) => view.fits(this.stages[position]));
    this.wantedView = view;
    this.goTo(fitting.sort((one, other) => distance(one) - distance(other))[0]);
  }

  chooseGraph(graph) {
    this.#wantGraph(graph);
    this.draw();
  }

  toggleCold() {
    this.showsCold = !this.showsCold;
    this.draw();
  }

  cycleRemarks() {
    this.remarkMode = REMARK_MODES[(REMARK_MODES.indexOf(this.remarkMode) + 1) % REMARK_MODES.length];
    this.draw();
  }

  // `origin` is the sheet under the pointer, which must hold still. Keys have none.
  point(span, { isPinned = false, origin } = {}) {
    const graph = this.view.name === "graph" && this.graph;
    const isFromSource = span && origin !== this.sheet;
    Object.assign(this, { light: new Light(span), isPinned, wantedGraph: undefined });
    if (graph && !isFromSource) this.#wantGraph(graph);
    const isStale = graph ? this.graph !== graph : this.view.name === "trail" && origin !== this.sheet;
    if (isStale) this.#drawView();
    this.#shine(origin);
  }

  draw() {
    const { name, summary } = this.stage;
    const isTrail = this.view.name === "trail";
    byId("stage-name").textContent = isTrail ? "every stage" : name;
    byId("summary").replaceChildren(prose(isTrail ? "What one expression became" : summary));
    [...byId("stages").children].forEach((each, at) => {
      each.setAttribute("aria-current", at === this.position);
      each.hidden = !this.isListed(at);
    });
    const unchanged = this.stages.filter(isUnchanged).length;
    byId("unchanged").textContent = `${this.showsUnchanged ? "Hide" : "Show"} ${unchanged} unchanged`;
    [...byId("views").children].forEach((each, at) =>
      each.setAttribute("aria-pressed", VIEWS[at] === this.view),
    );
    byId("stages").children[this.position].scrollIntoView({ block: "nearest" });
    const version = this.data.versions.length > 0 ? `/${this.compilation?.number ?? 0}` : "";
    history.replaceState(null, "", `#${name}/${this.view.name}${version}`);
    this.#drawSource();
    this.#drawView();
    this.#shine();
  }

  showRows(rows) {
    this.rows = new Rows(this.sheet, rows, (chunk) => this.light.paint(chunk));
  }

  showNotice(text) {
    this.sheet.replaceChildren(notice(text));
  }

  showOptions(...children) {
    byId("options").replaceChildren(...children);
  }

  #stageButton({ name, phase, summary, changes, isDisabled }, position) {
    const remarks = this.remarks.filter(({ pass }) => pass === name).length;
    const badge = remarks > 0 ? element("small", "", remarks) : "";
    const made = button(() => this.goTo(position), element("span", "", name), badge);
    made.classList.toggle("unchanged", changes?.length === 0);
    made.classList.toggle("disabled", isDisabled);
    const count = remarks > 0 ? ` (${counted(remarks, "remark")})` : "";
    made.title = `${phase}: ${summary.replaceAll("`", "")}${count}`;
    return made;
  }

  #viewButton(view) {
    const made = button(() => this.chooseView(view), view.name);
    made.title = `Key: ${view.key.toUpperCase()}`;
    return made;
  }

  #versionsOf({ span }) {
    return this.stage.graphs.filter((graph) => isSameSpan(graph.span, span));
  }

  #wantGraph(graph) {
    this.wantedGraph = { span: graph.span, version: this.#versionsOf(graph).indexOf(graph) };
  }

  #drawView() {
    this.rows = undefined;
    this.showOptions();
    this.sheet.scrollTo(0, 0);
    this.view.draw(this);
  }

  // Each remark stands under the line on which its subject starts.
  #drawSource() {
    const isShown = ({ pass }) =>
      this.remarkMode === "all" || (this.remarkMode !== "none" && pass === this.stage.name);
    const lines = allRows(this.source).map((row) => [row]);
    for (const { pass, span, message, function: name } of this.remarks.filter(isShown)) {
      const heading = this.remarkMode === "all" ? `${pass} · ${name}` : name;
      const remark = element("div", "remark", element("b", "", heading), prose(message));
      lines[this.source.lineAt(span[0])].push({ element: pointable(remark, { span }) });
    }
    byId("remarks").textContent = `Remarks: ${this.remarkMode}`;
    const sheet = byId("source");
    const { scrollLeft, scrollTop } = sheet;
    this.sourceRows = new Rows(sheet, lines.flat(), (chunk) => this.light.paint(chunk));
    sheet.scrollTo(scrollLeft, scrollTop);
  }

  #shine(origin) {
    const { light, stage, source } = this;
    const mark = light.strongestMark(stage.listing);
    if (light.span) this.sourceRows.drawAt(source, light.span[0]);
    if (mark) this.rows?.drawAt(stage.listing, mark.start);
    for (const sheet of [byId("source"), this.sheet]) {
      light.paint(sheet);
      if (sheet !== origin) scrollToLight(sheet, sheet === this.sheet ? mark : undefined);
    }
    this.stages.forEach(({ listing }, position) => {
      const isReached = light.span && listing.marks.some(({ span }) => contains(light.span, span));
      byId("stages").children[position].classList.toggle("reached", Boolean(isReached));
    });
    byId("status").replaceChildren(...this.#status(mark));
  }

  #status(mark) {
    const { light, stage } = this;
    if (!light.span) return ["Point at code on either side, and click to pin it. ← and → change the stage."];
    const quote = ([start, end]) => {
      const text = this.data.source.slice(start, Math.min(end, start + 200)).replace(/\s+/g, " ");
      return element("code", "", text.length > 40 ? `${text.slice(0, 39).toWellFormed()}…` : text);
    };
    const lines = light.linesOf(stage.listing).length;
    const fate = lines > 0 ? `is in ${counted(lines, "line")}` : "has no code of its own";
    const whole = lines === 0 && mark ? ["; it is part of ", quote(mark.span)] : [];
    const hint = element("small", "", this.isPinned ? "Pinned. Esc lets go." : "Click to pin.");
    return [element("span", "", quote(light.span), ` ${fate} after ${stage.name}`, ...whole), hint];
  }
}
