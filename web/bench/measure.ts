// Prints the playground's table of docs/performance.md.

import { readFileSync } from "node:fs";
import { chromium, type Page } from "@playwright/test";
import { LAUNCH_OPTIONS } from "../tests/browser.ts";
import { gzippedBytes, ROOT, startHost } from "../tests/host.ts";
import { Playground } from "../tests/playground.ts";

const LINES = 500;
const KEYS = 60;

/** Copies of an example, each a module. */
function program(): string {
  const example = readFileSync(`${ROOT}examples/interpreter.ml`, "utf8");
  let text = "";
  for (let copy = 0; text.split("\n").length < LINES; copy++) text += `module M${copy} = struct\n${example}end\n`;
  return text;
}

/** From a key until the frame that shows its answer. */
async function milliseconds(page: Page, key: string): Promise<number> {
  const timer = await page.evaluateHandle(() => ({
    done: new Promise<number>((resolve) => {
      const main = document.querySelector("main") ?? document.body;
      let start = 0;
      addEventListener("keydown", (event) => (start = event.timeStamp), { once: true, capture: true });
      new MutationObserver((_, observer) => {
        if (main.ariaBusy !== "false") return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
      }).observe(main, { attributeFilter: ["aria-busy"] });
    }),
  }));
  await page.keyboard.press(key);
  return timer.evaluate(({ done }) => done);
}

/** Types a blank and takes it back, again and again. */
async function row(title: string, page: Page): Promise<void> {
  await page.getByRole("textbox").press("ControlOrMeta+End");
  const times: number[] = [];
  while (times.length < KEYS) times.push(await milliseconds(page, times.length % 2 === 0 ? "Space" : "Backspace"));
  times.sort((a, b) => a - b);
  console.log(`| ${title} | ${times[KEYS / 2]?.toFixed(0) ?? ""} | ${times.at(-1)?.toFixed(0) ?? ""} |`);
}

const host = await startHost();
const browser = await chromium.launch(LAUNCH_OPTIONS);
const page = await browser.newPage();
const fetched: string[] = [];
page.context().on("request", (request) => fetched.push(request.url()));
const playground = new Playground(page, host.url);
await playground.open();
await page.getByRole("img", { name: /constraints/ }).waitFor();
const files = fetched.filter((url) => url.startsWith(host.url));
const megabytes = (urls: string[]): string => (gzippedBytes(urls) / 1e6).toFixed(2);
const first = files.slice(0, files.findIndex((url) => url.endsWith(".wasm")) + 1);
console.log(
  `${megabytes(first)} MB with gzip before the first answer, and ${megabytes(files)} MB with the first picture.\n`,
);

console.log(`| A key in ${program().split("\n").length} lines | Median, ms | Slowest of ${KEYS}, ms |\n|---|---|---|`);
await playground.write(program());
await row("`ml` and `sub`", page);
await playground.write(`${program()}\nlet sum = List.fold_left ( +. ) 0 [1.]`);
await row("the same, with a mistake whose fix is tried", page);
await playground.write(program());
await page.getByRole("checkbox", { name: "plain view" }).check();
await row("the plain view", page);
await page.getByRole("checkbox", { name: "plain view" }).uncheck();
for (const name of ["rank2", "helly"]) await page.getByRole("checkbox", { name }).check();
await row("all four systems", page);
await browser.close();
host.close();
