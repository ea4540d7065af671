// Draws lines of listings. A row is a line `{listing, line}`, or anything else as `{element}`.

// For each element that can be pointed at: its `span`, and for text its `listing`, `mark` and `range`.
const targets = new WeakMap();

function pointable(made, target) {
  made.classList.add("target");
  targets.set(made, target);
  return made;
}

const allRows = (listing) => listing.lines.map((_, line) => ({ listing, line }));

function drawRow(row) {
  if (row.element) return row.element;
  const { listing, line, change } = row;
  const { start, end } = listing.lines[line];
  const indentation = /^\s*/.exec(listing.text.slice(start, end))[0];
  const code = element("span", "code", indentation.slice(row.dedent ?? 0));
  const first = start + indentation.length;
  const [from, to] = (row.emphasis ?? [end, end]).map((offset) => Math.max(offset, first));
  drawPieces(code, listing, first, from);
  if (from < to) drawPieces(code.appendChild(element("mark")), listing, from, to);
  drawPieces(code, listing, to, end);
  return element("div", `row ${change ?? ""}`, element("span", "number", line + 1), code);
}

function drawPieces(parent, listing, from, to) {
  for (const { start, end, mark, kind } of listing.pieces(from, to)) {
    const piece = parent.appendChild(element("span", kind, listing.text.slice(start, end)));
    if (mark && kind !== "comment") pointable(piece, { span: mark.span, listing, mark, range: [start, end] });
  }
}

// A long list of rows, drawn a chunk at a time as it comes into sight.
class Rows {
  static CHUNK = 120;
  #undrawn = new Map();

  // `onDraw` is given each chunk once it has its rows.
  constructor(sheet, rows, onDraw) {
    Object.assign(this, { rows, onDraw, root: element("div", "rows") });
    const drawVisible = (entries) => entries.forEach((it) => it.isIntersecting && this.#draw(it.target));
    const watcher = new IntersectionObserver(drawVisible, { root: sheet, rootMargin: "100% 0%" });
    for (let first = 0; first < rows.length; first += Rows.CHUNK) {
      const chunk = this.root.appendChild(element("div", "chunk"));
      this.#undrawn.set(chunk, rows.slice(first, first + Rows.CHUNK));
      chunk.style.setProperty("--rows", this.#undrawn.get(chunk).length);
      watcher.observe(chunk);
    }
    const lastLine = rows.reduce((last, row) => Math.max(last, row.line ?? 0), 99);
    this.root.style.setProperty("--digits", String(lastLine + 1).length);
    sheet.replaceChildren(this.root);
    this.#draw(this.root.firstChild);
  }

  // Draws the rows at this offset of a listing, so that they can be scrolled to.
  drawAt(listing, offset) {
    const line = listing.lineAt(offset);
    const position = this.rows.findIndex((row) => row.listing === listing && row.line >= line);
    this.#draw(this.root.children[Math.floor(position / Rows.CHUNK)]);
  }

  #draw(chunk) {
    const rows = this.#undrawn.get(chunk);
    if (!this.#undrawn.delete(chunk)) return;
    chunk.append(...rows.map(drawRow));
    this.onDraw(chunk);
  }
}
