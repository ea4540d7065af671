// Makes elements. Strings become text nodes, so nothing from the program is ever read as markup.

const byId = (id) => document.getElementById(id);

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

function button(onClick, ...children) {
  const made = element("button", "", ...children);
  made.addEventListener("click", onClick);
  return made;
}

function shape(tag, attributes) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  return made;
}

const notice = (text) => element("p", "notice", prose(text));

const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

// A sentence in which `this` is code.
function prose(text) {
  const parts = text.split("`").map((part, index) => (index % 2 ? element("code", "", part) : part));
  return element("span", "", ...parts);
}
