import { parseWork, type Work } from "./work.ts";

const SHOWN = "sublet.v1.shown";
const TYPED = "sublet.v1.typed";
const THEME = "sublet.v1.theme";
const MOST_TYPED = 10;

// A tab has its own copy of what it shows, so that two tabs each find their text again.
const STORES = [() => sessionStorage, () => localStorage];

/** A browser may refuse a store, or have no room in it. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function write(store: () => Storage, key: string, value: unknown): boolean {
  return attempt(() => (store().setItem(key, JSON.stringify(value)), true)) ?? false;
}

function read(store: () => Storage, key: string): unknown {
  return JSON.parse(store().getItem(key) ?? "null");
}

/** False if it is kept nowhere. */
export function keepShown(work: Work): boolean {
  return STORES.map((store) => write(store, SHOWN, work)).includes(true);
}

export function recallShown(): Work | undefined {
  return STORES.map((store) => attempt(() => parseWork(read(store, SHOWN)))).find(Boolean);
}

/** The programs that the user has typed in, the latest first. */
export function recallTyped(): Work[] {
  return attempt(() => (read(() => localStorage, TYPED) as unknown[]).map(parseWork)) ?? [];
}

/** It takes the place of the text that it is an edit of. An edit of an example or of a link is a further program. */
export function keepTyped(work: Work, textBefore: string): void {
  const others = recallTyped().filter(({ text }) => text !== textBefore && text !== work.text);
  write(() => localStorage, TYPED, [work, ...others].slice(0, MOST_TYPED));
}

export function recallTheme(): string | undefined {
  return attempt(() => localStorage.getItem(THEME)) ?? undefined;
}

export function keepTheme(theme: string): void {
  attempt(() => localStorage.setItem(THEME, theme));
}
