// The menu of examples, and of the programs that the user has typed.

import { byId, element } from "./dom.ts";
import { EXAMPLES } from "./examples.ts";
import { recallTyped } from "./storage.ts";
import type { Work } from "./work.ts";

const TITLE_LENGTH = 40;

function titleOf({ text }: Work): string {
  const line = (/^[a-z].*/m.exec(text) ?? /\S.*/.exec(text))?.[0] ?? "(empty)";
  return line.length > TITLE_LENGTH ? `${line.slice(0, TITLE_LENGTH)}…` : line;
}

export class Menu {
  readonly #select = byId("examples", HTMLSelectElement);
  readonly #own = element("optgroup", { label: "What you have typed" });
  readonly #examples = Object.values(EXAMPLES).flat();
  #typed: Work[] = [];

  constructor(choose: (work: Work) => void) {
    const groups = Object.entries(EXAMPLES).map(([label, examples]) =>
      element("optgroup", { label }, ...examples.map(({ name, title }) => element("option", { value: name }, title))),
    );
    this.#select.append(element("option", { value: "", disabled: "" }, "Examples"), ...groups, this.#own);
    this.#select.addEventListener("change", () => {
      const { value } = this.#select;
      const work = this.#examples.find(({ name }) => name === value)?.work ?? this.#typed[Number(value)];
      if (work) choose(work);
    });
  }

  /** `text` is on the page. */
  update(text: string): void {
    const chosen = this.#select.value;
    this.#typed = recallTyped();
    this.#own.hidden = this.#typed.length === 0;
    this.#own.replaceChildren(
      ...this.#typed.map((work, index) => element("option", { value: String(index) }, titleOf(work))),
    );
    const isShown = chosen !== "" && this.#typed[Number(chosen)]?.text === text;
    const example = this.#examples.find(({ work }) => work.text === text);
    this.#select.value = example?.name ?? (isShown ? chosen : "");
  }
}
