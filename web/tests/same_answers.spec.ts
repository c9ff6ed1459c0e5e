import { spawnSync } from "node:child_process";
import { globSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect } from "@playwright/test";
import type { Comparison, Explanation } from "../src/engine/protocol.ts";
import { ROOT } from "./host.ts";
import { test } from "./playground.ts";

function native(folder: string, text: string, command: string[]): unknown {
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/playground.ml`, text);
  const words = [...command, "--no-dune", "--format", "json", "playground.ml"];
  const { stdout } = spawnSync(`${ROOT}build/release/sublet`, words, {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  // In the playground no module is a file.
  return JSON.parse(stdout, (key, value: unknown) =>
    key === "hints" ? (value as string[]).filter((hint) => !hint.startsWith("a module can also be a file")) : value,
  );
}

test("the engine gives the native program's answers on the file tests", async ({ playground, page }, info) => {
  await playground.open();
  const worker = await page.evaluateHandle(async (url) => {
    const own = new Worker(url ?? "", { type: "module" });
    await new Promise((resolve) => (own.onmessage = resolve));
    return own;
  }, page.workers()[0]?.url());
  const ask = async (request: object): Promise<unknown> => {
    const reply = await worker.evaluate(
      (own, sent) =>
        new Promise<string>((resolve) => {
          own.onmessage = (event) => resolve(JSON.stringify(event.data));
          own.postMessage(sent);
        }),
      request,
    );
    const { answer, ...failure } = JSON.parse(reply) as { answer: unknown };
    expect(failure).toEqual({});
    return answer;
  };

  const paths = globSync(["tests/files/**/*.ml", "examples/*.ml", "web/examples/*.ml"], { cwd: ROOT }).sort();
  expect(paths.length).toBeGreaterThan(50);
  for (const path of paths) {
    const text = readFileSync(ROOT + path, "utf8");
    const compared = (await ask({
      kind: "compare",
      text,
      open: false,
      plain: false,
      columns: ["rank2", "helly"],
    })) as Comparison;
    expect
      .soft(compared, path)
      .toEqual(native(info.outputDir, text, ["compare", "--systems", "rank2,helly", "--warn", "all=on"]));

    const line = compared.files[0].values.at(-1)?.line ?? 1;
    const { stages } = (await ask({
      kind: "explain",
      text,
      open: false,
      system: "sub",
      line,
      column: 1,
    })) as Explanation;
    const expected = native(info.outputDir, text, ["explain", "--at", `${line}:1`]) as Explanation;
    expect.soft(stages, `${path}:${line}`).toMatchObject(expected.stages);
  }
});
