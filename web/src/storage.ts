import { parseWork, type Work } from "./work.ts";

/** `shown` is what was on the page last, and `edited` the last that the user has typed in. */
export type Slot = "shown" | "edited";

const keyOf = (slot: Slot): string => `sublet.v1.${slot}`;

// A tab has its own copy, so that two tabs each find their text again. A browser may refuse either store.
const STORES = [() => sessionStorage, () => localStorage];

/** False if it is kept nowhere. */
export function keep(slot: Slot, work: Work): boolean {
  const json = JSON.stringify(work);
  const kept = STORES.map((store) => {
    try {
      store().setItem(keyOf(slot), json);
      return true;
    } catch {
      return false;
    }
  });
  return kept.includes(true);
}

export function recall(slot: Slot): Work | undefined {
  for (const store of STORES) {
    try {
      const json = store().getItem(keyOf(slot));
      if (json !== null) return parseWork(json);
    } catch {
      continue;
    }
  }
  return undefined;
}
