import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";

const built = fileURLToPath(new URL("../build/web/", import.meta.url));

export default defineConfig({
  // So that the files work under any path of any host.
  base: "./",
  resolve: { alias: { "@engine": built } },
  worker: { format: "es" },
  build: {
    outDir: `${built}site`,
    emptyOutDir: true,
    modulePreload: { polyfill: false },
    license: { fileName: "licenses.md" },
  },
  preview: { host: "127.0.0.1" },
});
