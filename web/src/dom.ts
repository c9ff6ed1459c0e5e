export type Child = Node | string | false | undefined;

/** An element. Strings become text nodes, and are never read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  for (const child of children) {
    if (child) made.append(child);
  }
  return made;
}

export function button(className: string, onClick: () => void, ...children: Child[]): HTMLButtonElement {
  const made = element("button", { type: "button", class: className }, ...children);
  made.addEventListener("click", onClick);
  return made;
}

/** An element of index.html. */
export function byId<Type extends HTMLElement>(id: string, type: new () => Type): Type {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page lacks #${id}`);
  return found;
}

/** A type, which a browser would otherwise break after the hyphen of an arrow. */
export function typeText(type: string): Child[] {
  return type.split(/(->)/).map((part) => (part === "->" ? element("span", { class: "unbroken" }, part) : part));
}

/** A message, with what it has between backquotes set as code. A tag's own backquote ends nothing. */
export function prose(message: string): Child[] {
  return message
    .split(/(?<![^\s(])`(.+?)`(?![^\s,.;:?)'])/)
    .map((part, index) => (index % 2 === 1 ? element("code", {}, ...typeText(part)) : part));
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
