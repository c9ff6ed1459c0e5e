// The table of each value's types.

import { button, counted, element, prose, typeText } from "./dom.ts";
import type { System, Value, Verdict } from "./engine/protocol.ts";

const MOST_ROWS = 1000;

const VERDICTS: Record<Verdict, string> = {
  same: "Each type can stand for the other",
  "more-general": "The type in sub can stand for the one in ml, and not the other way round",
  different: "The type in sub cannot stand for the one in ml",
  "only-sub": "ml rejects the definition, or one that it uses",
  neither: "Both systems reject it",
  unchecked: "Both systems accept it, as far as can be seen",
};

function cell(value: Value, system: System): HTMLElement {
  const type = value.types[system];
  if (typeof type === "string") return element("td", { "data-system": system }, element("code", {}, ...typeText(type)));
  const reason = value[`${system}_error`]?.replace(/^(line \d+: )error\[[\w-]+\]: /, "$1");
  // Where both reject it, the list of problems says why.
  const why = reason !== undefined && value.verdict !== "neither" && element("small", {}, ...prose(reason));
  return element("td", { "data-system": system, class: "rejected" }, element("div", {}, "rejected", why));
}

export class ValueTable {
  readonly #parent: HTMLElement;
  readonly #choose: (value: Value) => void;
  readonly #head = element("tr");
  readonly #body = element("tbody");
  readonly #table = element("table", {}, element("thead", {}, this.#head), this.#body);
  readonly #remark = element("p", { class: "empty" });
  #values: Value[] = [];
  /** What each row shows. An edit changes few of them, and the browser is slow to lay out the rest again. */
  #keys: string[] = [];

  constructor(parent: HTMLElement, choose: (value: Value) => void) {
    this.#parent = parent;
    this.#choose = choose;
  }

  #row(value: Value, systems: System[]): HTMLElement {
    const choose = (): void => this.#choose(this.#values[row.sectionRowIndex] ?? value);
    const verdict = element(
      "span",
      { class: `verdict ${value.verdict}`, title: VERDICTS[value.verdict] },
      value.verdict,
    );
    const row: HTMLTableRowElement = element(
      "tr",
      {},
      element("th", { scope: "row" }, button("name", choose, value.name)),
      ...systems.map((system) => cell(value, system)),
      element("td", {}, verdict),
    );
    return row;
  }

  /** Replaces the rows between the first and the last that differ. */
  #updateRows(systems: System[]): void {
    const old = this.#keys;
    const keys = (this.#keys = this.#values.map((value) => JSON.stringify({ ...value, line: 0 })));
    const shared = Math.min(old.length, keys.length);
    let before = 0;
    while (before < shared && old[before] === keys[before]) before++;
    let after = 0;
    while (before + after < shared && old.at(-1 - after) === keys.at(-1 - after)) after++;
    for (let index = before; index < old.length - after; index++) this.#body.deleteRow(before);
    const rows = document.createDocumentFragment();
    for (const value of this.#values.slice(before, keys.length - after)) rows.append(this.#row(value, systems));
    this.#body.insertBefore(rows, this.#body.rows.item(before));
  }

  show(
    values: Value[],
    systems: System[],
    isPlain: boolean,
    ifNone = "Each let at the top level gets a row here.",
  ): void {
    this.#values = values.slice(0, MOST_ROWS);
    this.#updateRows(systems);
    const titles = systems.map((system) => (isPlain && system !== "ml" ? `${system}, plain` : system));
    this.#head.replaceChildren(
      ...["value", ...titles, "verdict"].map((title) => element("th", { scope: "col" }, title)),
    );
    const hidden = values.length - this.#values.length;
    this.#table.hidden = values.length === 0;
    this.#remark.hidden = values.length > 0 && hidden === 0;
    this.#remark.textContent = hidden > 0 ? `And ${counted(hidden, "more value")}.` : ifNone;
    if (!this.#table.isConnected) this.#parent.replaceChildren(this.#table, this.#remark);
  }
}
