// Making and finding elements. Text always goes in as text.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string | Node | (string | Node)[]} content
 * @param {Partial<HTMLElementTagNameMap[NoInfer<Tag>]>} [properties]
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, content, properties = {}) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...[content].flat());
  return node;
}

/**
 * @template {HTMLElement} [Kind=HTMLElement]
 * @param {string} selector
 * @param {new () => Kind} [kind]
 * @returns {Kind}
 */
export function find(selector, kind) {
  const node = document.querySelector(selector);
  if (!(node instanceof (kind ?? HTMLElement))) throw new Error(`the page has no ${selector}`);
  return /** @type {Kind} */ (node);
}

/** @param {string[]} lines */
export const items = lines => lines.map(line => element("li", line));

/** @param {Table} content */
export function table({ header, rows }) {
  const row = (/** @type {"th" | "td"} */ tag, /** @type {string[]} */ cells) => element("tr", cells.map(cell => element(tag, cell)));
  return element("table", [row("th", header), ...rows.map(cells => row("td", cells))]);
}

/**
 * A command's words, so that its lines break between them and not at their dashes.
 * @param {string} command
 */
export const words = command => command.split(/( )/).map(word => (word === " " ? word : element("span", word)));
