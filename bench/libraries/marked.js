// Renders a manual from Markdown to HTML.
const { marked } = require("marked");

const chapter = (number) => `
# Chapter ${number}: *passes* & "dumps"

A pass has **one job**, a \`typed <IR>\` and a [page](passes/${number}.html "Pass ${number}"). See [the index][index],
~~not~~ <https://example.com/?a=${number}&b=2>, or write to someone\\_else. ![A chart](chart.svg)

> Quoted text, with a list:
> 1. first
> 2. second, _nested **deeply**_
>    - [x] done
>    - [ ] to do

| Pass | Lines | Optional |
|:-----|------:|:--------:|
| tco  | ${number * 7} | yes |
| box  | \`a\\|b\` | no |

\`\`\`js
if (a < ${number} && b) console.log("é → 😀");
\`\`\`

<div class="note">Raw HTML</div>

---
[index]: /index.html
`;

console.log(marked.parse(chapter(1)));
const manual = Array.from({ length: 300 }, (_, index) => chapter(index)).join("");
const html = marked.parse(manual);
let hash = 0;
for (const letter of html) hash = (Math.imul(hash, 31) + letter.codePointAt(0)) | 0;
console.log(marked.lexer(manual).length, html.length, hash);
