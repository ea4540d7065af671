// A text cut up three ways: into lines, into coloured tokens, and into runs that each came from one
// span of the source. A span is a pair of offsets.

const contains = (outer, inner) => outer[0] <= inner[0] && inner[1] <= outer[1];
const isSameSpan = (one, other) => one[0] === other[0] && one[1] === other[1];
const lengthOf = (span) => span[1] - span[0];

const KEYWORDS = `async await branch break case catch class closure const continue default delete do else
  exit export extends finally fn for function holds if import in instanceof jump lambda let loop new of
  return static suspend switch tail throw try typeof var void while with yield`;
const words = (list) => String.raw`(?<![\w$.>%])(?:${list.split(/\s+/).join("|")})(?![\w$.])`;

const COMMON_TOKENS = {
  string: String.raw`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`,
  keyword: words(KEYWORDS),
  constant: String.raw`${words("true false null undefined hole")}|(?<![\w$.#%])\d[\w.]*`,
};
const SOURCE_TOKENS = {
  comment: String.raw`//.*|/\*[^]*?\*/`,
  ...COMMON_TOKENS,
  string: String.raw`${COMMON_TOKENS.string}|\x60(?:[^\x60\\]|\\[^])*\x60`,
};
const IR_TOKENS = {
  comment: String.raw`(?<=^ *); .*|\(cold\)`,
  label: String.raw`(?<=^(?:  )?)[\w.]+(?=(?:\(.*\))?(?: on throw .*| cold)?:(?: \(cold\))?$)`,
  type: String.raw`(?<=(?::|->) )${words("int float number bool item any object string i8 i32 i64 f64")}`,
  temporary: String.raw`%\d+|\bv\d+\b|#\d+`,
  ...COMMON_TOKENS,
};

class Listing {
  #runs;
  #tokens;

  // Each mark has a `start`, an `end` and a `span`. They nest, and an outer one comes first.
  constructor(text, marks, isSource) {
    Object.assign(this, { text, marks, isSource });
    this.lines = splitLines(text, isSource ? /\r\n|[\r\n\u2028\u2029]/g : /\n/g);
  }

  // A mark's `section` is the span of the unindented line that it stands under: its function's head.
  static ofStage({ text, marks: numbers }) {
    const marks = [];
    let section;
    for (let at = 0; at < numbers.length; at += 4) {
      const [start, end, ...span] = numbers.slice(at, at + 4);
      if (start === end || lengthOf(span) === 0) continue;
      if ((start === 0 || text[start - 1] === "\n") && text[start] !== " ") section = span;
      marks.push({ start, end, span, section });
    }
    return new Listing(text, marks, false);
  }

  // The source is marked with every span that anything mentions.
  static ofSource(text, spans) {
    const distinct = new Map(spans.filter(lengthOf).map((span) => [String(span), span]));
    const sorted = [...distinct.values()].sort((one, other) => one[0] - other[0] || other[1] - one[1]);
    return new Listing(
      text,
      sorted.map((span) => ({ start: span[0], end: span[1], span })),
      true,
    );
  }

  get runs() {
    return (this.#runs ??= innermostRuns(this.marks));
  }

  get tokens() {
    return (this.#tokens ??= tokenRuns(this.text, this.isSource ? SOURCE_TOKENS : IR_TOKENS));
  }

  lineAt(offset) {
    return positionOf(this.lines, offset);
  }

  // The longest stretches from `start` to `end` that have one mark and one colour.
  *pieces(start, end) {
    const { runs, tokens } = this;
    while (start < end) {
      const [run, token] = [positionOf(runs, start), positionOf(tokens, start)];
      const next = Math.min(end, runs[run + 1]?.start ?? end, tokens[token + 1]?.start ?? end);
      yield { start, end: next, mark: runs[run].mark, kind: tokens[token].kind };
      start = next;
    }
  }
}

function splitLines(text, breaks) {
  const lines = [];
  let start = 0;
  for (const found of text.matchAll(breaks)) {
    lines.push({ start, end: found.index });
    start = found.index + found[0].length;
  }
  if (start < text.length || lines.length === 0) lines.push({ start, end: text.length });
  return lines;
}

// The position of the last item that starts at or before `offset`.
function positionOf(items, offset) {
  let [low, high] = [0, items.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (items[middle].start <= offset) low = middle;
    else high = middle;
  }
  return low;
}

// Where the innermost mark changes.
function innermostRuns(marks) {
  const runs = [{ start: 0 }];
  const open = [];
  const closeUpTo = (offset) => {
    while (open.at(-1)?.end <= offset) {
      runs.push({ start: Math.max(open.pop().end, runs.at(-1).start), mark: open.at(-1) });
    }
  };
  for (const mark of marks) {
    closeUpTo(mark.start);
    open.push(mark);
    runs.push({ start: mark.start, mark });
  }
  closeUpTo(Infinity);
  return runs;
}

function tokenRuns(text, patterns) {
  const kinds = Object.keys(patterns);
  const pattern = new RegExp(kinds.map((kind) => `(?<${kind}>${patterns[kind]})`).join("|"), "gm");
  const runs = [{ start: 0 }];
  for (const found of text.matchAll(pattern)) {
    const kind = kinds.find((each) => found.groups[each] !== undefined);
    runs.push({ start: found.index, kind }, { start: found.index + found[0].length });
  }
  return runs;
}
