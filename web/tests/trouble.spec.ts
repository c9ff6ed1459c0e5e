import { expect } from "@playwright/test";
import { test } from "./playground.ts";

test("a program that is too deep gets a message, and the page recovers", async ({ playground, page }) => {
  const deep = `let a = ${"[".repeat(9000)}1${"]".repeat(9000)}`;
  await playground.open();
  await playground.write(deep);
  await expect(page.locator(".notice.trouble")).toContainText("nested too deeply");
  expect(await playground.text()).toBe(deep);
  await page.reload();
  await expect(page.locator(".notice.trouble")).toContainText("nested too deeply");
  await playground.write("let a = [[1]]");
  await expect(playground.row("a")).toHaveText(["int list list", "int list list", "same"]);
  await expect(page.locator(".notice.trouble")).toHaveCount(0);
});

test("a program that is too slow is stopped, by the limit or by the next edit", async ({ playground, page }) => {
  // Each type is twice the size of the last. However fast the machine, the page's clock decides.
  const steps = Array.from({ length: 400 }, (_, index) => `let f${index + 1} x = (f${index} x, [f${index} (Some x)])`);
  const slow = [
    "let f0 x = x",
    ...steps.map((step, index) => (index % 14 === 13 ? `let f${index + 1} x = x` : step)),
  ].join("\n");
  await page.clock.install();
  await playground.open();
  await expect(page.getByRole("tab").first()).toBeVisible();
  await playground.paste(slow);
  await page.clock.fastForward(6000);
  await expect(page.locator(".notice.trouble")).toContainText("more than 5 seconds");
  expect(await playground.text()).toBe(slow);
  await playground.write("let a = 1");
  await playground.paste(slow);
  await playground.write("let quick = 1");
  await expect(playground.row("quick")).toHaveText(["int", "int", "same"]);
  await expect(page.locator(".notice.trouble")).toHaveCount(0);
});

test("an engine that cannot be fetched is tried again at the next edit", async ({ playground, page, context }) => {
  await context.route("**/*.wasm", (route) => route.abort());
  await playground.open();
  await expect(page.locator(".notice.trouble")).toContainText("could not be loaded");
  await context.unrouteAll();
  await playground.write("let a = 1");
  await expect(playground.row("a")).toHaveText(["int", "int", "same"]);
});

test("users' text stays text", async ({ playground, page }) => {
  const markup = "<img src=x onerror=alert(1)></svg><b>&amp;";
  await playground.open();
  await playground.write(
    `let ( <//> ) a = a\nlet s = "${markup}" 1 (* \0 \ud83d *)\ntype t = A (* ${markup} *) | B\nlet v : t = A`,
  );
  await expect(playground.row("<//>")).toHaveCount(3);
  await expect(playground.problems()).toHaveCount(1);
  await playground.editor.getByText("t", { exact: true }).last().hover();
  await expect(page.locator(".type-tip")).toContainText(markup);
  await playground.write(`let f = function "${markup}" -> 1`);
  await expect(page.getByRole("img", { name: /constraints/ })).toBeVisible();
  await expect(page.locator('img[src="x"], svg')).toHaveCount(0);
});
