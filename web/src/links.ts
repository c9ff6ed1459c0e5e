import { parseWork, type Work } from "./work.ts";

/** A link is small however much it unpacks to, so this bounds what one can make a browser hold. */
const MOST_BYTES = 16 << 20;

export class BadLink extends Error {}

/** The fragment of a link, with its `#`. */
export async function fragmentOf(work: Work): Promise<string> {
  const packed = new Blob([JSON.stringify(work)]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `#v1.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

function bounded(): TransformStream<Uint8Array, Uint8Array> {
  let bytes = 0;
  return new TransformStream({
    transform(chunk, stream) {
      bytes += chunk.length;
      if (bytes > MOST_BYTES) throw new Error("too large");
      stream.enqueue(chunk);
    },
  });
}

/** Undefined if the fragment is none of the playground's. Throws a `BadLink`. */
export async function workIn(fragment: string): Promise<Work | undefined> {
  const [, version, data = ""] = /^#v(\d+)\.(.*)$/.exec(fragment) ?? [];
  if (version === undefined) return undefined;
  if (version !== "1") throw new BadLink("This link is from a later version of the playground.");
  try {
    const bytes = Uint8Array.from(atob(data.replaceAll("-", "+").replaceAll("_", "/")), (byte) => byte.charCodeAt(0));
    const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
    return parseWork(await new Response(unpacked.pipeThrough(bounded())).json());
  } catch {
    throw new BadLink("This link is damaged, cut short or too large, so its program cannot be read.");
  }
}
