import { execFileSync } from "node:child_process";

/** The system's Chromium, or the one that $CHROMIUM names. */
export const LAUNCH_OPTIONS = {
  executablePath:
    process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
  args: [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ],
};
