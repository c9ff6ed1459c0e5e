import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
const PREFIX = "/some/folder/";
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

export interface Host {
  url: string;
  close(): void;
}

export function siteFile(url: string): Buffer {
  return readFileSync(`${ROOT}build/web/site/${new URL(url).pathname.slice(PREFIX.length) || "index.html"}`);
}

export function gzippedBytes(urls: Iterable<string>): number {
  return [...new Set(urls)].reduce((sum, url) => sum + gzipSync(siteFile(url)).length, 0);
}

/** The poorest of hosts: the site is in a folder, and WebAssembly is not known. */
export async function startHost(): Promise<Host> {
  const server = createServer((request, response) => {
    const path = request.url ?? "";
    try {
      if (!path.startsWith(PREFIX)) throw new Error("outside the site");
      const body = siteFile(`http://localhost${path}`);
      response
        .writeHead(200, { "Content-Type": TYPES[extname(path) || ".html"] ?? "application/octet-stream" })
        .end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${PREFIX}`,
    close: () => server.close().closeAllConnections(),
  };
}
