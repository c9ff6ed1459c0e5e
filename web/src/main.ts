import type { EditorView, ViewUpdate } from "@codemirror/view";
import { byId } from "./dom.ts";
import { createEditor, firstDefinition, replaceText } from "./editor.ts";
import { SYSTEMS } from "./engine/protocol.ts";
import { FIRST_EXAMPLE } from "./examples.ts";
import { BadLink, fragmentOf, workIn } from "./links.ts";
import { Menu } from "./menu.ts";
import { showNotice, withdrawNotice } from "./notice.ts";
import { Results } from "./results.ts";
import { keepShown, keepTyped, recallShown } from "./storage.ts";
import { setUpTheme } from "./theme.ts";
import { BLANK, SWITCHES, type Work } from "./work.ts";

/** The program and its settings: where they come from, and where they are kept. */
class Page {
  readonly #menu = new Menu((work) => {
    this.#load(work);
    this.#changed();
  });
  readonly #system = byId("system", HTMLSelectElement);
  readonly #view: EditorView;
  readonly #results: Results;
  /** The text is being replaced, and not by the user's typing. */
  #isLoading = false;

  constructor(work: Work) {
    this.#view = createEditor(byId("editor", HTMLElement), work.text, {
      update: (update) => this.#onUpdate(update),
      describe: (position) => this.#results.describe(position),
      complete: (position) => this.#results.complete(position),
    });
    this.#results = new Results(this.#view);
    this.#view.dispatch({ selection: { anchor: firstDefinition(this.#view.state.doc.toString()) } });
    this.#showSettings(work);
    for (const id of [...SWITCHES, "system"]) byId(id, HTMLElement).addEventListener("change", () => this.#changed());
    byId("share", HTMLElement).addEventListener("click", () => void this.#share());
    addEventListener("hashchange", () => void this.openLink());
  }

  /** Shows the work of the link in the address bar, if there is one, and else what is on the page. */
  async openLink(): Promise<void> {
    try {
      const work = await workIn(location.hash);
      withdrawNotice("link");
      if (work) this.#load(work);
    } catch (error) {
      if (!(error instanceof BadLink)) throw error;
      showNotice("link", error.message);
    }
    this.#refresh();
  }

  #work(): Work {
    const system = SYSTEMS.find((name) => name === this.#system.value) ?? BLANK.system;
    const work = { ...BLANK, text: this.#view.state.doc.toString(), system };
    for (const name of SWITCHES) work[name] = byId(name, HTMLInputElement).checked;
    return work;
  }

  #showSettings(work: Work): void {
    this.#system.value = work.system;
    for (const name of SWITCHES) byId(name, HTMLInputElement).checked = work[name];
  }

  #load(work: Work): void {
    this.#showSettings(work);
    this.#isLoading = true;
    if (work.text !== this.#view.state.doc.toString()) replaceText(this.#view, work.text);
    this.#isLoading = false;
  }

  #onUpdate(update: ViewUpdate): void {
    if (update.docChanged && !this.#isLoading) {
      keepTyped(this.#work(), update.startState.doc.toString());
      this.#changed();
    } else if (update.selectionSet) {
      this.#results.followCursor();
    }
  }

  /** A link in the address bar no longer holds what is on the page, and a reload must not bring it back. */
  #changed(): void {
    if (location.hash !== "") history.replaceState(null, "", location.pathname + location.search);
    withdrawNotice("link");
    this.#refresh();
  }

  #refresh(): void {
    const work = this.#work();
    if (keepShown(work)) {
      withdrawNotice("storage");
    } else {
      showNotice("storage", "The browser will not keep this text through a reload. Share gives a link that holds it.");
    }
    this.#menu.update(work.text);
    void this.#results.check(work);
  }

  async #share(): Promise<void> {
    history.replaceState(null, "", await fragmentOf(this.#work()));
    try {
      await navigator.clipboard.writeText(location.href);
      showNotice(
        "link",
        "The link is copied. It holds the program and the settings, and no server keeps them.",
        "news",
      );
    } catch {
      showNotice("link", "The link is in the address bar. It holds the program and the settings.", "news");
    }
  }
}

setUpTheme();
await new Page(recallShown() ?? FIRST_EXAMPLE.work).openLink();
