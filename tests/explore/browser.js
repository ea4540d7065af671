// Drives the explorer's page for program.js, knowing only its DOM. `.ci/explore` appends this to the page,
// and reads the report that it leaves there.

const all = (selector) => [...document.querySelectorAll(selector)];
const one = (selector) => document.querySelector(selector);
const texts = (selector) => all(selector).map((each) => each.textContent);
const lit = (sheet, strength = "exact") => texts(`${sheet} .code [data-light=${strength}]`).join("");
const stageName = () => one("#stage-name").textContent;
const goTo = (name) =>
  all("#stages button span")
    .find((each) => each.textContent === name)
    .click();
const rowWith = (sheet, text) => all(`${sheet} .row`).find((row) => row.textContent.includes(text));
const pieceOf = (row, text) =>
  [...row.querySelectorAll(".target")].find((it) => it.textContent.includes(text));
const product = () => pieceOf(rowWith("#source", "i * i"), "*");

function press(...keys) {
  for (const key of keys) {
    const event = { key: key.replace("Shift+", ""), shiftKey: key.startsWith("Shift+"), bubbles: true };
    document.body.dispatchEvent(new KeyboardEvent("keydown", event));
  }
}

// The event goes to whatever is on top at that place, as a real one would.
function mouse(type, target) {
  target.scrollIntoView({ block: "nearest", inline: "nearest" });
  const { x, y, width, height } = target.getBoundingClientRect();
  document
    .elementFromPoint(x + width / 2, y + height / 2)
    .dispatchEvent(new MouseEvent(type, { bubbles: true }));
}

function expect(actual, wanted) {
  const isMet =
    wanted instanceof RegExp ? wanted.test(actual) : JSON.stringify(actual) === JSON.stringify(wanted);
  if (!isMet) throw new Error(`expected ${wanted}, and found ${actual}`);
}

function overlap(a, b) {
  const [first, second] = [a, b].map((each) => each.getBoundingClientRect());
  return (
    first.left < second.right &&
    second.left < first.right &&
    first.top < second.bottom &&
    second.top < first.bottom
  );
}

function expectBoxesApart() {
  const boxes = all(".box");
  expect(
    boxes.some((box, at) => boxes.slice(at + 1).some((other) => overlap(box, other))),
    false,
  );
  expect(
    all(".arrow path").every((path) => path.getTotalLength() > 0),
    true,
  );
}

const TESTS = {
  "markup in the source stays text"() {
    const markup = "</script><script>window.escaped = true</script><!-- <img src=x> &amp; /*DATA*/";
    expect([rowWith("#source", markup), rowWith("#stage", markup)].map(Boolean), [true, true]);
    expect([window.escaped, all("img").length], [undefined, 0]);
  },

  "the page loads nothing"() {
    expect([performance.getEntriesByType("resource").length, all("[src], [href]").length], [0, 0]);
  },

  "pointing at the source lights up every stage"() {
    mouse("mousemove", product());
    expect(lit("#source"), "i * i");
    expect(all("#stages .reached").length, all("#stages button").length);
    for (const name of texts("#stages button span")) {
      goTo(name);
      expect(`${name}: ${lit("#stage")}`, /\*|mul/);
    }
  },

  "pointing at assembly lights up the source"() {
    mouse("mousemove", product());
    press("End", "Escape");
    expect([stageName(), lit("#source")], ["asm", ""]);
    mouse("mousemove", pieceOf(rowWith("#stage", "imul"), "imul"));
    expect(lit("#source"), "i * i");
  },

  "a variable with no code of its own falls back on its expression"() {
    goTo("flatten");
    mouse("mousemove", product().nextSibling);
    expect(lit("#stage", "near"), /mul/);
    expect(one("#status").textContent, /part of i \* i/);
  },

  "a click pins until Escape"() {
    mouse("click", product());
    mouse("mousemove", pieceOf(rowWith("#source", "a % b"), "%"));
    expect(lit("#source"), "i * i");
    press("w");
    expect(lit("#source"), "total += i * i");
    press("ArrowDown");
    expect(lit("#source"), "total");
    press("Escape");
    expect(lit("#source"), "");
  },

  "keys move between the stages that changed something"() {
    const listed = () => all("#stages button").filter((each) => each.offsetHeight > 0);
    const names = listed().map((each) => each.firstChild.textContent);
    expect([names.includes("tco"), names.includes("desugar-classes")], [true, false]);
    press("ArrowLeft", "ArrowRight");
    expect([stageName(), location.hash], [names[1], `#${names[1]}/code`]);
    goTo("desugar-lambda");
    press("ArrowLeft");
    expect(stageName(), names[names.indexOf("desugar-lambda") - 1]);
    press("u");
    expect(listed().length, all("#stages button").length);
    one("#unchanged").click();
    expect(listed().length, names.length);
  },

  "an address may use any name of a stage"() {
    location.hash = "#hoist/diff";
    dispatchEvent(new Event("hashchange"));
    expect([stageName(), location.hash], ["licm", "#licm/diff"]);
  },

  "a diff shows what one pass changed"() {
    goTo("tco");
    press("d");
    expect(texts(".row.removed").join(), /tail-call/);
    expect(texts(".row.added").join(), /jump/);
    expect(all(".fold").length > 0, true);
    goTo("desugar-classes");
    expect(texts(".notice"), ["desugar-classes changed nothing."]);
  },

  "a graph follows the pointer, and shows a loop"() {
    press("g");
    mouse("mousemove", product());
    expect([stageName(), one("#options select").value], ["flatten", "sumOfSquares"]);
    expect(
      [".arrow.back", ".arrow.true", ".arrow.false"].map((it) => all(it).length),
      [1, 1, 1],
    );
    expect(lit(".block"), /mul/);
    expectBoxesApart();
    press("f");
    expect(one("#options select").value, "gcd");
  },

  "a generator's graph is that of its body"() {
    goTo("generators");
    press("g");
    mouse("mousemove", pieceOf(rowWith("#source", "yield n"), "yield"));
    expect(one("#options select").value, /^upTo./);
    expect(lit(".block"), /store/);
    expectBoxesApart();
  },

  "cold blocks are drawn on request"() {
    goTo("lower");
    press("g");
    mouse("mousemove", product());
    expect(one("#options select").value, "sumOfSquares_n");
    const warm = all(".block").length;
    press("o");
    expect(all(".block").length > warm, true);
    expectBoxesApart();
    press("o");
  },

  "closures point at their environments"() {
    press("e");
    expect([stageName(), texts(".closure .head")], ["layout-env", ["closurenext", "closureupTo#2"]]);
    expect(
      all(".environment .slot")
        .map((slot) => slot.firstChild.data)
        .sort(),
      ["count", "last", "step"],
    );
    expect(all(".arrow.pointer").length, 2);
    expectBoxesApart();
    mouse(
      "mousemove",
      all(".environment .slot").find((slot) => slot.firstChild.data === "count"),
    );
    expect(lit("#source"), "count");
  },

  "the trail runs from parse to assembly"() {
    press("t");
    mouse("mousemove", product());
    expect(texts(".milestone").join(), /^parse.*asm$/);
    expect(lit("#stage"), /i \* i.*imul/);
  },

  "remarks stand under their lines"() {
    goTo("tco");
    const remark = all(".remark").find((each) => each.textContent.startsWith("gcd"));
    expect(remark.previousSibling.textContent, /gcd\(/);
    press("r");
    expect(texts(".remark").join(), /captures count/);
    press("r");
    expect(all(".remark").length, 0);
    press("r");
  },

  "the theme and the size of the text can be changed"() {
    const style = () => getComputedStyle(one("#stage-pane"));
    const isDark = () => parseInt(style().backgroundColor.slice(4)) < 128;
    const [wasDark, height] = [isDark(), one(".row").offsetHeight];
    press("l", "+");
    expect([isDark(), one(".row").offsetHeight > height], [!wasDark, true]);
    press("l", "-");
    expect(isDark(), wasDark);
  },
};

let pageError;
addEventListener("error", (event) => (pageError = event.error));

function run([name, test]) {
  try {
    pageError = undefined;
    press("Escape", "c", "Home");
    test();
    if (pageError) throw pageError;
    return `ok      ${name}`;
  } catch (error) {
    return `FAILED  ${name}: ${error.message}`;
  }
}

const lines = Object.entries(TESTS).map(run);
const verdict = lines.every((line) => line.startsWith("ok")) ? "passed" : "failed";
document.documentElement.textContent = ["", ...lines, `explorer: ${verdict}`, ""].join("\n");
