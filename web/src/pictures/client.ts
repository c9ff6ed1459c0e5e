import { Runner } from "../runner.ts";

// Graphviz is fetched when the first picture is asked for, so the first answer does not wait for it.
const runner = new Runner(() => new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }), ["draw"]);

/** The address of an image, in which nothing can run. Undefined if a later picture has been asked for. */
export async function draw(dot: string): Promise<string | undefined> {
  const svg = (await runner.ask("draw", dot)) as string | undefined;
  return svg && `data:image/svg+xml,${encodeURIComponent(svg)}`;
}
