// What lights up for one span of the source. There are three strengths:
//
//   exact   it came from that span
//   inner   it came from a part of that span
//   near    nothing came from that span, and this came from the nearest one around it

const STRENGTHS = ["exact", "inner", "near"];

class Light {
  #lit = new Map();

  // Without a span, nothing is lit.
  constructor(span) {
    this.span = span;
  }

  // The lit marks of a stage's listing, each with its strength. Inlined copies come last.
  marksOf(listing) {
    if (!this.#lit.has(listing)) this.#lit.set(listing, this.span ? litMarks(listing, this.span) : new Map());
    return this.#lit.get(listing);
  }

  strongestMark(listing) {
    const lit = [...this.marksOf(listing)];
    return (lit.find(([, strength]) => strength === "exact") ?? lit[0])?.[0];
  }

  // The lines of a listing that came from the span.
  linesOf(listing) {
    const lines = new Set();
    for (const [mark, strength] of this.marksOf(listing)) {
      if (strength === "near") break;
      const last = listing.lineAt(mark.end - 1);
      for (let line = listing.lineAt(mark.start); line <= last; line++) lines.add(line);
    }
    return [...lines];
  }

  paint(root) {
    for (const each of root.querySelectorAll(".target")) {
      const strength = this.span && this.#strengthOf(targets.get(each));
      if (strength) each.dataset.light = strength;
      else delete each.dataset.light;
    }
  }

  #strengthOf({ span, listing, mark, range }) {
    if (!listing) return isSameSpan(span, this.span) && "exact";
    return listing.isSource ? contains(this.span, range) && "exact" : this.marksOf(listing).get(mark);
  }
}

function litMarks({ marks }, span) {
  const lit = new Map();
  let exactUntil = 0;
  for (const mark of marks) {
    if (!contains(span, mark.span)) continue;
    if (isSameSpan(span, mark.span)) exactUntil = Math.max(exactUntil, mark.end);
    lit.set(mark, mark.end <= exactUntil ? "exact" : "inner");
  }
  const nearest = lit.size === 0 && enclosingSpan(marks, span);
  for (const mark of nearest ? marks : []) {
    if (isSameSpan(nearest, mark.span)) lit.set(mark, "near");
  }
  return homeFirst([...lit], span);
}

// The span's home is the smallest function around it.
function homeFirst(lit, span) {
  const distance = ([{ section }]) =>
    section && contains(section, span) ? lengthOf(section) : Number.MAX_SAFE_INTEGER;
  return new Map(lit.sort((one, other) => distance(one) - distance(other)));
}

// The smallest marked span that holds this one and more.
function enclosingSpan(marks, inner) {
  let best;
  for (const { span } of marks) {
    const isAround = contains(span, inner) && !isSameSpan(span, inner);
    if (isAround && (!best || lengthOf(span) < lengthOf(best))) best = span;
  }
  return best;
}

// Scrolls to the most strongly lit part of a sheet, unless some of it is in sight. Best is to find `mark`.
function scrollToLight(sheet, mark) {
  const litWith = (strength) => [...sheet.querySelectorAll(`[data-light=${strength}]`)];
  const lit = STRENGTHS.map(litWith).find((list) => list.length > 0) ?? [];
  const frame = sheet.getBoundingClientRect();
  const isInSight = (each) => {
    const box = each.getBoundingClientRect();
    return (
      box.top >= frame.top && box.bottom <= frame.bottom && box.right > frame.left && box.left < frame.right
    );
  };
  if (lit.length === 0 || lit.some(isInSight)) return;
  const box = (
    lit.find((each) => targets.get(each).mark?.start >= mark?.start) ?? lit[0]
  ).getBoundingClientRect();
  const left = box.left - frame.left + sheet.scrollLeft;
  const isFarRight = left > frame.width * 0.8;
  sheet.scrollTo(
    isFarRight ? left - frame.width / 3 : 0,
    sheet.scrollTop + box.top - frame.top - frame.height / 3,
  );
}
