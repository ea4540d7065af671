// Drives the chooser of versions, in the page for examples/area.js. `.ci/explore` appends this to the page,
// and reads the report that it leaves there.

const chooser = /** @type {HTMLSelectElement} */ (document.getElementById("version"));

/**
 * Whether the page is at this version of the stage `dce`. Only version 1 still multiplies ints.
 * @param {number} version
 * @returns {boolean}
 */
function shows(version) {
  const multipliesInts = document.getElementById("stage")?.textContent?.includes("int_mul");
  const isNamed = chooser.value === String(version) && location.hash === `#dce/code/${version}`;
  return isNamed && multipliesInts === (version === 1);
}

/** @param {string} hash */
function visit(hash) {
  history.replaceState(null, "", hash);
  dispatchEvent(new HashChangeEvent("hashchange"));
}

/** @type {Record<string, () => boolean>} Each goes on from the one before. */
const TESTS = {
  "the page opens at the version that was asked for"() {
    visit("#dce/code");
    return !chooser.hidden && chooser.options.length === 2 && shows(1);
  },

  "a key goes to the next version, and keeps the stage"() {
    document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "v", bubbles: true }));
    return shows(0);
  },

  "the list chooses a version"() {
    chooser.value = "1";
    chooser.dispatchEvent(new Event("change"));
    return shows(1);
  },

  "the address names a version"() {
    visit("#dce/code/0");
    return shows(0);
  },
};

const lines = Object.entries(TESTS).map(([name, test]) => `${test() ? "ok     " : "FAILED "} ${name}`);
const verdict = lines.every((line) => line.startsWith("ok")) ? "passed" : "failed";
document.documentElement.textContent = ["", ...lines, `explorer: ${verdict}`, ""].join("\n");
