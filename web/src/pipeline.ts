// The stages of the `let` under the cursor.

import { button, byId, counted, element, typeText } from "./dom.ts";
import type { Explanation, Stage } from "./engine/protocol.ts";
import { draw } from "./pictures/client.ts";

const MOST_CHANGES = 40;
/** Graphviz takes seconds for more, and nobody could read the picture. */
const MOST_DRAWN_CONSTRAINTS = 300;

const PURPOSES: Record<string, string> = {
  generated: "Each construct adds its constraints.",
  closure: "Adds what follows by transitivity and by taking constructors apart. A type error shows here.",
  splitting: "A variable that is both an input and an output becomes an input with a flow to an output.",
  "garbage collection": "Drops the constraints that no use of the definition could ever see.",
  canonization: "Leaves each variable one bound of each constructor.",
  minimization: "Merges the variables that nothing tells apart.",
  unification: "Solves the equations, by merging what must be equal.",
  "redundant conjuncts": "Drops each member of an intersection that the others imply.",
  decomposition: "Takes the constraints between constructors apart.",
  distances: "Finds the shortest fence of steps up and down between each two types.",
  "simple contraction": "Replaces a variable by its only bound, where that loses nothing.",
  "H-contraction": "Replaces a variable by another type, where the distances show that this loses nothing.",
  display: "Writes bounds in place, and flows as variables. This is the type that is printed.",
};

function changes(stage: Stage, isBetween: boolean): HTMLElement {
  const kinds = { split: stage.split, merged: stage.merged, added: stage.added, removed: stage.removed };
  const all = { ...kinds, distances: stage.distances ?? [], clash: stage.clashes ?? [] };
  const rows = Object.entries(all).flatMap(([kind, items]) => {
    if (items.length === 0) return [];
    const shown = items.slice(0, MOST_CHANGES).map((item) => element("code", {}, ...typeText(item)));
    const more = items.length > shown.length && `and ${items.length - shown.length} more`;
    return [element("dt", {}, kind), element("dd", { class: kind }, ...shown, more)];
  });
  if (rows.length === 0 && isBetween) return element("p", { class: "quiet" }, "This stage changes nothing here.");
  return element("dl", {}, ...rows);
}

/** By the class of its sample: what the picture has that needs it (src/explain/drawing.cpp), and its words. */
const KEYS = {
  output: ["#cfe4fa", "output"],
  input: ["#fde0c5", "input"],
  both: ["#e6d5f2", "input and output"],
  new: ["#1a8a2e", "new in this stage"],
  merged: ["peripheries=2", "others are merged into it"],
  idle: ["color=gray60", "neither input nor output"],
  flow: ["style=dashed, color", "from a subtype to its supertype"],
} as const;

function legend(dot: string): HTMLElement {
  const keys = Object.entries(KEYS).filter(([, [sign]]) => dot.includes(sign));
  return element(
    "figcaption",
    {},
    ...keys.map(([kind, [, words]]) => element("span", {}, element("i", { class: kind }), words)),
  );
}

function picture(stage: Stage): HTMLElement {
  const note = (text: string): HTMLElement => element("p", { class: "empty" }, text);
  if (stage.constraints > MOST_DRAWN_CONSTRAINTS) return note("This stage has too many constraints to draw.");
  const frame = element("div", { class: "frame" }, note("Drawing…"));
  const zoom = button("zoom", () => (zoom.ariaPressed = String(frame.classList.toggle("whole"))), "Full size");
  zoom.ariaPressed = "false";
  draw(stage.dot).then(
    (src) => {
      if (src)
        frame.replaceChildren(element("img", { src, alt: `The constraints at the stage “${stage.name}”, as a graph` }));
    },
    () => frame.replaceChildren(note("This stage could not be drawn.")),
  );
  return element("figure", {}, zoom, frame, legend(stage.dot));
}

export class Pipeline {
  readonly #tabs = byId("stages", HTMLElement);
  readonly #panel = byId("stage", HTMLElement);
  readonly #subject = byId("subject", HTMLElement);
  #stages: Stage[] = [];
  /** The name of the stage that the user has chosen, which stays chosen from one `let` to the next. */
  #chosen?: string;

  constructor() {
    this.#tabs.addEventListener("keydown", (event) => {
      const [index, count] = [this.#index(), this.#stages.length];
      const next = { ArrowLeft: index + count - 1, ArrowRight: index + 1, Home: 0, End: count - 1 }[event.key];
      if (next === undefined) return;
      event.preventDefault();
      this.#choose(next % count);
    });
  }

  show(
    { stages, subject }: Explanation,
    reason = "Put the cursor in a let that has no syntax error and no unbound name.",
  ): void {
    this.#subject.textContent = subject && stages.length > 0 ? subject.name : "";
    const isSame = stages.length > 0 && JSON.stringify(stages) === JSON.stringify(this.#stages);
    this.#stages = stages;
    if (isSame) return;
    this.#tabs.replaceChildren(...stages.map((stage, index) => this.#tab(stage, index)));
    this.#panel.replaceChildren(element("p", { class: "empty" }, reason));
    this.#showStage();
  }

  #tab(stage: Stage, index: number): HTMLElement {
    const size = element("small", {}, counted(stage.variables, "variable"));
    const tab = button(stage.clashes ? "clash" : "", () => this.#choose(index), stage.name, size);
    tab.role = "tab";
    tab.setAttribute("aria-controls", this.#panel.id);
    return tab;
  }

  /** By default it is the last that changes something. */
  #index(): number {
    const chosen = this.#stages.findIndex((stage) => stage.name === this.#chosen);
    const matters = (stage: Stage): boolean =>
      [stage.split, stage.merged, stage.added, stage.removed, stage.clashes ?? []].flat().length > 0;
    return chosen >= 0 ? chosen : Math.max(0, this.#stages.findLastIndex(matters));
  }

  #choose(index: number): void {
    this.#chosen = this.#stages[index]?.name;
    this.#showStage();
    this.#tabs.querySelectorAll("button")[index]?.focus();
  }

  #showStage(): void {
    const index = this.#index();
    const stage = this.#stages[index];
    if (!stage) return;
    this.#tabs.querySelectorAll("button").forEach((tab, own) => {
      tab.ariaSelected = String(own === index);
      tab.tabIndex = own === index ? 0 : -1;
    });
    const isDisplay = stage.name === "display";
    const size = `${counted(stage.variables, "variable")}, ${counted(stage.constraints, "constraint")}`;
    const account = element(
      "div",
      { class: "account" },
      element("p", {}, PURPOSES[stage.name]),
      element(
        "pre",
        {},
        ...stage.typing.split(/(?<=, | when )/).map((part) => element("span", { class: "part" }, ...typeText(part))),
      ),
      element("p", { class: "quiet" }, size),
      changes(stage, index > 0 && !isDisplay),
    );
    this.#panel.replaceChildren(...(isDisplay ? [account] : [account, picture(stage)]));
  }
}
