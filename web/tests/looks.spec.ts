import { expect, type Page } from "@playwright/test";
import { test } from "./playground.ts";

const background = (page: Page): Promise<string> =>
  page.evaluate(() => getComputedStyle(document.body).backgroundColor);

test("the page follows the system's colours until one chooses", async ({ playground, page }) => {
  await playground.open();
  const light = await background(page);
  await page.emulateMedia({ colorScheme: "dark" });
  await expect.poll(() => background(page)).not.toBe(light);
  await page.getByRole("button", { name: "Dark", pressed: true }).click();
  await page.reload();
  await expect.poll(() => background(page)).toBe(light);
});

test("nothing is wider than a phone", async ({ playground, page }) => {
  await page.setViewportSize({ width: 340, height: 700 });
  await playground.open();
  for (const example of ["blame", "jim", "recursive"]) {
    await page.getByRole("combobox", { name: "Examples" }).selectOption(example);
    await playground.settle();
    await expect(page.getByRole("img", { name: /constraints/ })).toBeVisible();
    const overflowing = await page
      .locator("html, section, #values, #stage")
      .evaluateAll((all) => all.filter((own) => own.scrollWidth > own.clientWidth).map((own) => own.id || own.tagName));
    expect(overflowing, example).toEqual([]);
  }
});

test("the keyboard alone chooses an example, mends it and steps through the stages", async ({ playground, page }) => {
  const tabTo = async (selector: string): Promise<void> => {
    for (let presses = 0; presses < 60 && (await page.locator(`${selector}:focus`).count()) === 0; presses++)
      await page.keyboard.press("Tab");
    await expect(page.locator(`${selector}:focus`)).toHaveCount(1);
  };
  await playground.open();
  await tabTo("#examples");
  await page.keyboard.type("A mis");
  await expect(playground.problems()).toHaveCount(3);
  await tabTo(".cm-content");
  await page.keyboard.press("F8");
  await expect(page.locator(".cm-tooltip")).toContainText("float");
  await tabTo("#problem-list .fix");
  await page.keyboard.press("Enter");
  await expect(playground.row("mean").last()).not.toHaveText("neither");
  await expect(page.getByRole("tab", { name: "display" })).toBeVisible();
  await tabTo('[role="tab"]');
  await page.keyboard.press("Home");
  await page.keyboard.press("ArrowRight");
  await expect(page.getByRole("tab", { selected: true })).toContainText("closure");
  await expect(page.getByRole("tab", { selected: true })).toBeFocused();
});
