import { test as base, expect, type Locator, type Page } from "@playwright/test";
import { type Host, startHost } from "./host.ts";

/** The page, as a user handles it. */
export class Playground {
  readonly page: Page;
  readonly url: string;
  readonly editor: Locator;

  constructor(page: Page, url: string) {
    this.page = page;
    this.url = url;
    this.editor = page.getByRole("textbox");
  }

  async open(fragment = ""): Promise<void> {
    await this.page.goto(this.url + fragment);
    await this.settle();
  }

  async settle(): Promise<void> {
    await expect(this.page.getByRole("main")).toHaveAttribute("aria-busy", "false");
  }

  /** Replaces all the text, and waits for the answer. */
  async write(text: string): Promise<void> {
    await this.paste(text);
    await this.settle();
  }

  async paste(text: string): Promise<void> {
    await this.editor.press("ControlOrMeta+a");
    await this.editor.evaluate((editor, pasted) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", pasted);
      editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    }, text);
  }

  /** All of it, as it is copied. The editor draws only what can be seen. */
  async text(): Promise<string> {
    await this.editor.press("ControlOrMeta+a");
    return this.editor.evaluate((editor) => {
      const clipboardData = new DataTransfer();
      editor.dispatchEvent(new ClipboardEvent("copy", { clipboardData, bubbles: true, cancelable: true }));
      return clipboardData.getData("text/plain");
    });
  }

  /** The cells of a value's row, after its name. */
  row(name: string): Locator {
    const header = this.page.getByRole("rowheader", { name, exact: true });
    return this.page.getByRole("row").filter({ has: header }).getByRole("cell");
  }

  problems(): Locator {
    return this.page.getByRole("region", { name: "Problems" }).getByRole("listitem");
  }
}

/** Each test also fails on an uncaught error, and on a request to another host. */
export const test = base.extend<{ playground: Playground }, { host: Host }>({
  host: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern
    async ({}, use) => {
      const host = await startHost();
      await use(host);
      host.close();
    },
    { scope: "worker" },
  ],
  playground: async ({ page, context, host }, use) => {
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => {
      if (message.text().includes("Content Security Policy")) faults.push(message.text());
    });
    context.on("request", (request) => {
      if (!request.url().startsWith(host.url) && !request.url().startsWith("data:")) faults.push(request.url());
    });
    await use(new Playground(page, host.url));
    expect(faults).toEqual([]);
  },
});
