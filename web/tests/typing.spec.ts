import { expect } from "@playwright/test";
import { gzippedBytes } from "./host.ts";
import { test } from "./playground.ts";

test("the first screen shows a result, within 3 MB", async ({ playground, page, context }) => {
  const fetched: string[] = [];
  context.on("request", (request) => fetched.push(request.url()));
  await playground.open();
  await expect(playground.row("twice")).toHaveText([
    "('a -> 'a) -> 'a -> 'a",
    "('a -> 'a & 'b) -> 'a -> 'b",
    "more-general",
  ]);
  await expect(page.getByRole("img", { name: /canonization/ })).toBeInViewport();
  expect(fetched.some((url) => url.endsWith(".wasm"))).toBe(true);
  expect(gzippedBytes(fetched.filter((url) => url.startsWith("http")))).toBeLessThan(3_000_000);
});

test("a mistake is marked with its related place, and its fix mends it", async ({ playground, page }) => {
  await playground.open();
  await playground.write('let f x = x +. 1.\nlet y = ("😀", f 2)');
  await expect(playground.problems()).toContainText(["2:17 error[mismatch]"]);
  await expect(page.locator(".cm-lintRange-error")).toHaveText("2");
  await expect(page.locator(".cm-lintRange-hint")).toHaveText("x");
  await expect(playground.row("y")).toHaveText(["rejected", "rejected", "neither"]);
  await page.locator(".cm-lintRange-error").hover();
  await page.locator(".cm-tooltip").getByRole("button", { name: "Fix: write 2." }).click();
  await expect(playground.problems()).toHaveCount(0);
  expect(await playground.text()).toBe('let f x = x +. 1.\nlet y = ("😀", f 2.)');
});

test("the table follows each key", async ({ playground, page }) => {
  await playground.open();
  await playground.write("let a = 1\nlet c = 'c'");
  await playground.editor.press("ArrowUp");
  await playground.editor.press("End");
  await playground.editor.pressSequentially("\nlet b = [a]");
  await expect(playground.row("b")).toHaveText(["int list", "int list", "same"]);
  await expect(page.getByRole("rowheader")).toHaveText(["a", "b", "c"]);
  await expect(page.getByRole("heading", { name: "Pipeline let b" })).toBeVisible();
  await page.getByRole("button", { name: "c", exact: true }).click();
  await expect(page.locator("#at-cursor")).toHaveText("c : char");
});

test("a name has its types on hover, and is completed on request", async ({ playground, page }) => {
  await playground.open();
  await playground.write("let first items = items.(0) + 1\nlet n = fir");
  await playground.editor.getByText("items").first().hover();
  await expect(page.locator(".type-tip pre")).toHaveText(["items : int array", "items : 'a array when 'a <: int"]);
  await playground.editor.press("Control+Space");
  await page.getByRole("option", { name: /first.*int array -> int/ }).click();
  await expect(playground.row("n")).toContainText(["int array -> int"]);
});

test("columns, the plain view and open terms are switched on", async ({ playground, page }) => {
  await playground.open();
  await playground.write("let twice f x = f (f x)\nlet use = unknown 1");
  await page.getByRole("checkbox", { name: "rank2" }).check();
  await page.getByRole("checkbox", { name: "helly" }).check();
  await expect(page.getByRole("columnheader")).toHaveText(["value", "ml", "sub", "rank2", "helly", "verdict"]);
  await expect(playground.row("twice").nth(3)).toHaveText("('a -> 'b) -> 'a -> 'b when 'b <: 'a");
  await page.getByRole("checkbox", { name: "plain view" }).check();
  await expect(playground.row("twice")).toHaveText([
    ...Array<string>(4).fill("('a -> 'a) -> 'a -> 'a"),
    "more-general",
  ]);
  await expect(playground.problems()).toHaveCount(1);
  await page.getByRole("checkbox", { name: "open terms" }).check();
  await expect(playground.row("use").first()).toContainText("unknown : int -> ");
});

test("the pipeline is that of the let under the cursor", async ({ playground, page }) => {
  await playground.open();
  await page.getByRole("combobox", { name: "Examples" }).selectOption("pottier");
  await expect(page.getByRole("heading", { name: "Pipeline let shuffle" })).toBeVisible();
  const panel = page.getByRole("tabpanel");
  await page.getByRole("tab", { name: "canonization" }).click();
  await expect(panel.getByRole("definition").first()).toHaveText("'y_out and 'x_out into 'v3");
  const picture = page.getByRole("img", { name: /canonization/ });
  await expect.poll(() => picture.evaluate((image: HTMLImageElement) => image.naturalWidth)).toBeGreaterThan(50);
  await playground.editor.getByText("get", { exact: true }).first().click();
  await expect(page.getByRole("heading", { name: "Pipeline let get" })).toBeVisible();
  await expect(panel).toContainText("|-");
  await page.getByRole("combobox", { name: "system" }).selectOption("ml");
  await expect(page.getByRole("tab", { name: "unification" })).toBeVisible();
  await playground.write('let bad = (fun x -> x + 1) "a"');
  await page.getByRole("combobox", { name: "system" }).selectOption("sub");
  await expect(panel.getByRole("definition")).toHaveText(["string <: int"]);
  await playground.write("type t = A");
  await expect(panel).toContainText("Put the cursor in a let");
});

test("each example has values and a picture, and only the problems that it is about", async ({ playground, page }) => {
  await playground.open();
  const menu = page.getByRole("combobox", { name: "Examples" });
  const names = await menu
    .locator("optgroup option")
    .evaluateAll((all: HTMLOptionElement[]) => all.map(({ value }) => value));
  expect(names.length).toBeGreaterThan(10);
  for (const name of names) {
    await menu.selectOption(name);
    await playground.settle();
    await expect(playground.problems(), name).toHaveCount({ blame: 3, warnings: 3, jim: 1 }[name] ?? 0);
    const first = await page.getByRole("rowheader").first().textContent();
    await expect(page.locator("#subject"), name).toHaveText(name === "blame" ? "let sum" : `let ${first ?? ""}`);
    await expect(page.getByRole("img", { name: /constraints/ }), name).toBeVisible();
  }
});
