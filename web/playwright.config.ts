import { defineConfig } from "@playwright/test";
import { LAUNCH_OPTIONS } from "./tests/browser.ts";

export default defineConfig({
  testDir: "tests",
  outputDir: "../build/web/test-results",
  reporter: "list",
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 30_000 },
  use: { actionTimeout: 30_000, launchOptions: LAUNCH_OPTIONS, viewport: { width: 1280, height: 800 } },
});
