// Reads a configuration, writes a large one and reads it back, and reports a mistake.
const yaml = require("js-yaml");

const configuration = yaml.load(`
defaults: &defaults
  retries: 3
  timeout: 1.5e1
  flags: [quiet, "two words", 0x1f, null, true, .inf]
services:
  - name: web
    settings: *defaults
    script: |
      echo "one"
        echo two
  - name: 'it''s a worker'
    note: >-
      folded
      text \\u00e9
    ports: { http: 80, "https": 443 }
`);
console.log(configuration);
console.log(yaml.dump(configuration));

const fleet = Array.from({ length: 3000 }, (_, id) => ({
  id,
  host: `node-${id.toString(36)}: ${id % 2 ? "yes" : "#no"}`,
  load: [id / 8, -id, `${id}`],
  motto: "the quick brown fox ".repeat(id % 7),
}));
const text = yaml.dump(fleet);
console.log(text.length, JSON.stringify(yaml.load(text)) === JSON.stringify(fleet));

try {
  yaml.load("a: 1\n  b: [2\nc: 3");
} catch (error) {
  console.log(error.name, error.message);
}
