import type { FailureKind, Reply } from "./runner.ts";

function kindOf(error: unknown): FailureKind {
  const text = String(error);
  // The overflow of the browser's stack has no name of its own, and Firefox words it differently.
  if (/call stack|too much recursion/i.test(text)) return "deep";
  return /memory/i.test(text) ? "memory" : "fault";
}

/** The worker's side of a `Runner`. */
export function serve(load: () => Promise<(request: never) => Reply>): void {
  const post = (reply: Reply): void => self.postMessage(reply);
  load().then(
    (answer) => {
      self.addEventListener("message", (event) => {
        try {
          post(answer(event.data as never));
        } catch (error) {
          post({ failure: kindOf(error), detail: String(error) });
        }
      });
      post({ ready: true });
    },
    (error: unknown) => post({ failure: "load", detail: String(error) }),
  );
}
