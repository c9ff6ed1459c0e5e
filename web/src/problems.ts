// The messages about a program: in the editor, and in the list below it.

import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { button, byId, type Child, counted, element, prose } from "./dom.ts";
import { select } from "./editor.ts";
import type { Fix, Message, Place } from "./engine/protocol.ts";
import { rangeOf } from "./places.ts";

const MOST_SHOWN = 100;

/** The messages about one text. Once that has been edited, its fixes no longer apply. */
class Problems {
  readonly #view: EditorView;
  readonly #text: Text;

  constructor(view: EditorView) {
    this.#view = view;
    this.#text = view.state.doc;
  }

  #link(place: Place): HTMLElement {
    return button("place", () => select(this.#view, rangeOf(this.#text, place)), `${place.line}:${place.column}`);
  }

  #apply(fix: Fix): void {
    if (!this.#view.state.doc.eq(this.#text)) return;
    const changes = fix.edits.map((edit) => ({ ...rangeOf(this.#text, edit), insert: edit.text }));
    this.#view.dispatch({ changes, userEvent: "input.fix" });
    this.#view.focus();
  }

  #details(message: Message): Child[] {
    const remark = (label: Child, text: string): HTMLElement =>
      element("p", { class: "remark" }, label, " ", ...prose(text));
    return [
      ...message.related.map((related) => remark(this.#link(related), related.message)),
      ...message.notes.map((note) => remark(element("b", {}, "note"), note)),
      ...message.hints.map((hint) => remark(element("b", {}, "hint"), hint)),
      ...(message.fixes ?? []).map((fix) => button("fix", () => this.#apply(fix), "Fix: ", ...prose(fix.message))),
    ];
  }

  item(message: Message): HTMLElement {
    const label = element("b", { class: "severity" }, `${message.severity}[${message.code}]`);
    const head = element("p", {}, this.#link(message), " ", label, " ", ...prose(message.message));
    return element("li", { class: message.severity }, head, ...this.#details(message));
  }

  marks(message: Message): Diagnostic[] {
    const own: Diagnostic = {
      ...rangeOf(this.#text, message),
      severity: message.severity,
      message: message.message,
      renderMessage: () => element("div", {}, element("p", {}, ...prose(message.message)), ...this.#details(message)),
    };
    const related = message.related.map((place): Diagnostic => ({
      ...rangeOf(this.#text, place),
      severity: "hint",
      message: place.message,
      renderMessage: () => element("p", {}, ...prose(place.message)),
    }));
    return [own, ...related];
  }
}

function totals(messages: Message[]): string {
  const errors = messages.filter((message) => message.severity === "error").length;
  const warnings = messages.length - errors;
  const parts = [errors > 0 && counted(errors, "error"), warnings > 0 && counted(warnings, "warning")].filter(Boolean);
  return (parts.join(", ") || "none") + (messages.length > MOST_SHOWN ? `; the first ${MOST_SHOWN} are shown` : "");
}

/** They are about the text that the editor has now. With none, that could not be checked. */
export function showProblems(view: EditorView, messages?: Message[]): void {
  const problems = new Problems(view);
  const shown = messages?.slice(0, MOST_SHOWN) ?? [];
  view.dispatch(
    setDiagnostics(
      view.state,
      shown.flatMap((message) => problems.marks(message)),
    ),
  );
  byId("problem-list", HTMLElement).replaceChildren(...shown.map((message) => problems.item(message)));
  const count = byId("problem-count", HTMLElement);
  const text = messages ? totals(messages) : "not checked";
  // A screen reader says it whenever it is set.
  if (count.textContent !== text) count.textContent = text;
}
