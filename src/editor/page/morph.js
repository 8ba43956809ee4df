// Changing a picture into the next. What stays the same is kept, since laying out its letters again takes milliseconds.

/** Makes `old` equal to `next`, whose parts it may take. @param {Node} old @param {Node} next */
function morph(old, next) {
  if (old.isEqualNode(next)) return;
  if (!(old instanceof Element && next instanceof Element) || old.tagName !== next.tagName) return void old.parentNode?.replaceChild(next, old);
  for (const name of old.getAttributeNames()) if (!next.hasAttribute(name)) old.removeAttribute(name);
  for (const attribute of next.attributes) {
    if (old.getAttribute(attribute.name) !== attribute.value) old.setAttributeNode(/** @type {Attr} */ (attribute.cloneNode()));
  }
  morphChildren(old, [...next.childNodes]);
}

/** @param {Element} parent @param {Node[]} wanted */
function morphChildren(parent, wanted) {
  const present = [...parent.childNodes];
  // Parts that come or go shift those after them, so the common end is set aside first.
  while (present.length > 0 && present[present.length - 1].isEqualNode(wanted[wanted.length - 1])) {
    present.pop();
    wanted.pop();
  }
  const end = parent.childNodes[present.length] ?? null;
  present.forEach((node, index) => (index < wanted.length ? morph(node, wanted[index]) : node.remove()));
  for (const node of wanted.slice(present.length)) parent.insertBefore(node, end);
}

/** Makes `svg` the content of `parent`. The library escapes every word of a figure in it. @param {Element} parent @param {string} svg */
export function showSvg(parent, svg) {
  const template = document.createElement("template");
  template.innerHTML = svg;
  morphChildren(parent, [...template.content.childNodes]);
}
