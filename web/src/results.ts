// Keeps all that the engine says in step with the text, the settings and the cursor.

import type { Text } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { byId, counted } from "./dom.ts";
import { select } from "./editor.ts";
import { ask, explainFailure } from "./engine/client.ts";
import type { Completions, Description, Explanation, Position, System, Value } from "./engine/protocol.ts";
import { showNotice, withdrawNotice } from "./notice.ts";
import { Pipeline } from "./pipeline.ts";
import { positionOf } from "./places.ts";
import { showProblems } from "./problems.ts";
import { ValueTable } from "./values.ts";
import type { Work } from "./work.ts";

const CURSOR_DELAY_MS = 120;
/** The styles dim what is out of date after as long. */
const SLOW_MS = 400;
const UNCHECKED = "The program could not be checked.";

/** Sublet takes a blank for the code after it, but someone who is typing means the code before the cursor. */
function onCode(text: Text, offset: number): number {
  const line = text.lineAt(offset);
  const before = line.text.slice(0, offset - line.from).trimEnd();
  return before === "" || /\S/.test(text.sliceString(offset, offset + 1)) ? offset : line.from + before.length - 1;
}

export class Results {
  readonly #view: EditorView;
  readonly #table = new ValueTable(byId("values", HTMLElement), (value) => this.#goTo(value));
  readonly #pipeline = new Pipeline();
  readonly #pipelineSection = byId("pipeline", HTMLElement);
  readonly #progress = byId("progress", HTMLElement);
  readonly #atCursor = byId("at-cursor", HTMLElement);
  #latest?: Work;
  /** The latest, once the engine has coped with it. Only then is more asked about it. */
  #checked?: Work;
  #timer?: number;
  #hasAnswered = false;

  constructor(view: EditorView) {
    this.#view = view;
  }

  /** The editor must have its text. */
  async check(work: Work): Promise<void> {
    this.#latest = work;
    this.#checked = undefined;
    const main = document.querySelector("main");
    if (main) main.ariaBusy = this.#pipelineSection.ariaBusy = "true";
    const patience = setTimeout(() => {
      if (work === this.#latest && this.#hasAnswered) this.#progress.textContent = "Checking…";
    }, SLOW_MS);
    const start = performance.now();
    const columns = (["rank2", "helly"] as const).filter((name) => work[name]);
    const systems: System[] = ["ml", "sub", ...columns];
    try {
      const answer = await ask("compare", { ...work, columns });
      if (!answer || work !== this.#latest) return;
      const [{ values, diagnostics }] = answer.files;
      withdrawNotice("engine");
      showProblems(this.#view, diagnostics);
      this.#table.show(values, systems, work.plain);
      // The first answer waits for the download.
      const time = this.#hasAnswered ? ` in ${Math.ceil(performance.now() - start)} ms` : "";
      this.#progress.textContent = counted(values.length, "value") + time;
      this.#hasAnswered = true;
      this.#checked = work;
      this.followCursor();
    } catch (failure) {
      if (work !== this.#latest) return;
      showNotice(
        "engine",
        `${explainFailure(failure)} Your text is as you left it, and the next edit is checked afresh.`,
      );
      showProblems(this.#view);
      this.#table.show([], systems, work.plain, UNCHECKED);
      this.#showPipeline({ stages: [] }, UNCHECKED);
      this.#progress.textContent = this.#atCursor.textContent = "";
    } finally {
      clearTimeout(patience);
    }
    if (main) main.ariaBusy = "false";
  }

  followCursor(): void {
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => void this.#explain(), CURSOR_DELAY_MS);
  }

  /** A question that fails has no answer, and spoils nothing. */
  async describe(position: Position, lane: "hover" | "describe" = "hover"): Promise<Description | undefined> {
    const work = this.#checked;
    const answer = work && (await ask("describe", { ...work, ...position }, lane).catch(() => undefined));
    return answer && work === this.#checked ? answer : undefined;
  }

  async complete(position: Position): Promise<Completions | undefined> {
    return this.#latest && (await ask("complete", { ...this.#latest, ...position }).catch(() => undefined));
  }

  async #explain(): Promise<void> {
    const work = this.#checked;
    if (!work) return;
    const { doc, selection } = this.#view.state;
    const position = positionOf(doc, selection.main.head);
    void this.describe(position, "describe").then((found) => {
      this.#atCursor.textContent = found ? found.plain || found.description : "";
    });
    try {
      const explanation = await ask("explain", { ...work, ...positionOf(doc, onCode(doc, selection.main.head)) });
      if (explanation && work === this.#checked) this.#showPipeline(explanation);
    } catch (failure) {
      if (work === this.#checked) this.#showPipeline({ stages: [] }, explainFailure(failure));
    }
  }

  #showPipeline(explanation: Explanation, reason?: string): void {
    this.#pipeline.show(explanation, reason);
    this.#pipelineSection.ariaBusy = "false";
  }

  #goTo(value: Value): void {
    const { doc } = this.#view.state;
    const line = doc.line(Math.min(value.line, doc.lines));
    const name = value.name.replace(/^([A-Z][\w']*\.)+/, "");
    const word = [...line.text.matchAll(/[\w']+/g)].find((match) => match[0] === name);
    const at = line.from + (word?.index ?? line.text.search(/\S|$/));
    select(this.#view, { from: at, to: at });
  }
}
