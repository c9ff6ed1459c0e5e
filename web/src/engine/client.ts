import { Failure, LIMIT_SECONDS, Runner } from "../runner.ts";
import type { Exchanges } from "./protocol.ts";

const LANES = ["compare", "complete", "hover", "describe", "explain"] as const;
const runner = new Runner(() => new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }), LANES);

/** Gives undefined if a later request has taken its place. Throws a `Failure`. */
export async function ask<Kind extends keyof Exchanges>(
  kind: Kind,
  request: Exchanges[Kind]["request"],
  lane: (typeof LANES)[number] = kind,
): Promise<Exchanges[Kind]["answer"] | undefined> {
  return (await runner.ask(lane, { kind, ...request })) as Exchanges[Kind]["answer"] | undefined;
}

export function explainFailure(error: unknown): string {
  const failure = error instanceof Failure ? error : new Failure("fault", String(error));
  switch (failure.kind) {
    case "deep":
      return "This program, or one of its types, is nested too deeply for the browser's stack. The sublet command takes 10,000 levels.";
    case "slow":
      return `This program has taken more than ${LIMIT_SECONDS} seconds, so the engine was stopped.`;
    case "memory":
      return "This program needs more memory than the browser gives the engine.";
    case "load":
      return "The engine could not be loaded. It needs a browser with WebAssembly exceptions, and a page that is served over HTTP.";
    case "fault":
      return `The engine has failed, which is a fault of Sublet's. ${failure.message}`;
  }
}
