import { SYSTEMS, type System } from "./engine/protocol.ts";

export const SWITCHES = ["rank2", "helly", "plain", "open"] as const;

/** A program and its settings: what a link holds, and what the browser keeps. */
export type Work = { text: string; system: System } & Record<(typeof SWITCHES)[number], boolean>;

export const BLANK: Work = { text: "", system: "sub", rank2: false, helly: false, plain: false, open: false };

/** From JSON of format 1 (docs/playground.md). A setting that is left out or unknown has its default. */
export function parseWork(json: unknown): Work {
  const given = json as Record<string, unknown> | null;
  if (typeof given?.text !== "string") throw new Error("there is no text");
  const work = { ...BLANK, text: given.text, system: SYSTEMS.find((name) => name === given.system) ?? BLANK.system };
  for (const name of SWITCHES) work[name] = given[name] === true;
  return work;
}
