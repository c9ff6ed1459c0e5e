import { deflateSync } from "node:zlib";
import { expect } from "@playwright/test";
import { Playground, test } from "./playground.ts";

const PROGRAM = 'let s = "é😀 \\" # & % +"\nlet both f = (f 1, f true)';

test("a link holds the program and the settings", async ({ playground, page, browser }) => {
  await playground.open();
  await playground.write(PROGRAM);
  await page.getByRole("checkbox", { name: "rank2" }).check();
  await page.getByRole("combobox", { name: "system" }).selectOption("helly");
  await page.getByRole("button", { name: "Share" }).click();
  await expect(page.getByText("It holds the program")).toBeVisible();

  const other = new Playground(await browser.newPage(), page.url());
  await other.open();
  expect(await other.text()).toBe(PROGRAM);
  await expect(other.page.getByRole("checkbox", { name: "rank2" })).toBeChecked();
  await expect(other.page.getByRole("combobox", { name: "system" })).toHaveValue("helly");
  await other.page.close();
});

// This link and this stored text must open in every later version.
test("format 1 opens", async ({ playground, page }) => {
  await playground.open(
    "#v1.eJw1ysEJgDAMheFVQk5WevJYcJgqEcVYxabYIg7kHC5mDnp5vA_-E4WyoEMmATmmnmCADK1upcdAVcNzQ23QYixRaNE2pk65-zA36AbPkSyOxFzQyZ4UG_sp_Fg3Cl92vY88I78",
  );
  expect(await playground.text()).toBe("let twice f x = f (f x) (* é *)");
  await expect(page.getByRole("columnheader")).toHaveText(["value", "ml", "sub, plain", "helly, plain", "verdict"]);
  await page.evaluate(() => {
    sessionStorage.clear();
    localStorage.setItem("sublet.v1.typed", '[{"text":"let earlier = 2"}]');
    localStorage.setItem(
      "sublet.v1.shown",
      '{"text":"let kept = 1","system":"ml","rank2":true,"helly":false,"plain":false,"open":false}',
    );
  });
  await playground.open();
  await expect(playground.row("kept")).toHaveText(["int", "int", "int", "same"]);
  await page.getByRole("combobox", { name: "Examples" }).selectOption({ label: "let earlier = 2" });
  await expect(playground.row("earlier")).toHaveCount(3);
});

test("the text survives a reload, in each tab, and an edit outlives the link that it began with", async ({
  playground,
  page,
  context,
}) => {
  await playground.open();
  await page.getByRole("button", { name: "Share" }).click();
  await expect(page).toHaveURL(/#v1\./);
  await playground.write(PROGRAM);
  const other = new Playground(await context.newPage(), playground.url);
  await other.open();
  expect(await other.text()).toBe(PROGRAM);
  await other.write("let other = 1");
  await page.reload();
  expect(await playground.text()).toBe(PROGRAM);
});

test("an example loses nothing that was typed", async ({ playground, page }) => {
  const menu = page.getByRole("combobox", { name: "Examples" });
  await playground.open();
  await playground.write(PROGRAM);
  await menu.selectOption("objects");
  await playground.editor.press("ControlOrMeta+z");
  expect(await playground.text()).toBe(PROGRAM);
  await menu.selectOption("records");
  await playground.editor.pressSequentially("  ");
  await page.reload();
  await expect(menu.locator('[label="What you have typed"] option')).toHaveCount(2);
  await menu.selectOption({ label: PROGRAM.split("\n")[0] });
  expect(await playground.text()).toBe(PROGRAM);
});

test("a bad link gets a message, and leaves the text", async ({ playground, page }) => {
  const packed = (text: string): string => `#v1.${deflateSync(text).toString("base64url")}`;
  await playground.open();
  await playground.write(PROGRAM);
  for (const [fragment, message] of [
    [packed('{"text":"let a = 1"}').slice(0, -5), "damaged"],
    ["#v2.abc", "later version"],
    [packed('{"text":1}'), "damaged"],
    [packed(JSON.stringify({ text: " ".repeat(20_000_000) })), "too large"],
  ] as const) {
    await page.goto("about:blank");
    await playground.open(fragment);
    await expect(page.locator(".notice.trouble")).toContainText(message);
    expect(await playground.text()).toBe(PROGRAM);
  }
});

test("a browser that stores nothing says so, and works", async ({ playground, page }) => {
  await page.addInitScript(() => {
    for (const store of ["localStorage", "sessionStorage"])
      Object.defineProperty(window, store, {
        get: () => {
          throw new Error("denied");
        },
      });
  });
  await playground.open();
  await expect(page.locator(".notice.trouble")).toContainText("will not keep this text");
  await expect(playground.row("twice")).toHaveCount(3);
});
