import { autocompletion, type CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { oCaml } from "@codemirror/legacy-modes/mode/mllike";
import { lintGutter, nextDiagnostic, previousDiagnostic } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import {
  drawSelection,
  EditorView,
  highlightSpecialChars,
  hoverTooltip,
  keymap,
  lineNumbers,
  type Tooltip,
  type ViewUpdate,
} from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { element } from "./dom.ts";
import type { Completions, Description, Position } from "./engine/protocol.ts";
import { offsetOf, positionOf, type Range, rangeOf } from "./places.ts";

export interface EditorHooks {
  update(update: ViewUpdate): void;
  describe(position: Position): Promise<Description | undefined>;
  complete(position: Position): Promise<Completions | undefined>;
}

async function tooltipAt(hooks: EditorHooks, text: Text, offset: number): Promise<Tooltip | null> {
  const found = await hooks.describe(positionOf(text, offset));
  if (!found) return null;
  const { from, to } = rangeOf(text, found.place);
  const dom = element(
    "div",
    { class: "type-tip" },
    element("pre", {}, found.plain || found.description),
    found.plain !== "" && element("small", {}, "principal type"),
    found.plain !== "" && element("pre", {}, found.description),
  );
  return { pos: from, end: to, above: true, create: () => ({ dom }) };
}

async function completionsAt(hooks: EditorHooks, context: CompletionContext): Promise<CompletionResult | null> {
  const found = await hooks.complete(positionOf(context.state.doc, context.pos));
  if (!found || found.names.length === 0) return null;
  const options = found.names.map(({ name, type }) => ({ label: name, detail: type }));
  return { from: offsetOf(context.state.doc, found.place), options, filter: false };
}

/** Tab is left to the browser, so that the keyboard can leave the editor. */
export function createEditor(parent: HTMLElement, text: string, hooks: EditorHooks): EditorView {
  return new EditorView({
    parent,
    doc: text,
    extensions: [
      lineNumbers(),
      lintGutter(),
      history(),
      drawSelection(),
      highlightSpecialChars(),
      bracketMatching(),
      EditorView.lineWrapping,
      StreamLanguage.define(oCaml),
      syntaxHighlighting(classHighlighter),
      hoverTooltip((view, offset) => tooltipAt(hooks, view.state.doc, offset), { hideOnChange: true }),
      autocompletion({ activateOnTyping: false, icons: false, override: [(context) => completionsAt(hooks, context)] }),
      keymap.of([...defaultKeymap, ...historyKeymap, { key: "F8", run: nextDiagnostic, shift: previousDiagnostic }]),
      EditorView.contentAttributes.of({ "aria-label": "The program, in OCaml" }),
      EditorView.updateListener.of((update) => hooks.update(update)),
    ],
  });
}

/** One step of undo brings the old text back. The cursor goes to the first definition. */
export function replaceText(view: EditorView, text: string): void {
  const insert = view.state.toText(text);
  view.dispatch({
    changes: { from: 0, to: view.state.doc.length, insert },
    selection: { anchor: firstDefinition(insert.toString()) },
    annotations: isolateHistory.of("full"),
    effects: EditorView.scrollIntoView(0),
  });
}

export function firstDefinition(text: string): number {
  const found = /^let (rec )?/m.exec(text);
  return found ? found.index + found[0].length : 0;
}

export function select(view: EditorView, { from, to }: Range): void {
  const within = (offset: number): number => Math.min(offset, view.state.doc.length);
  view.dispatch({ selection: { anchor: within(to), head: within(from) }, scrollIntoView: true });
  view.focus();
}
