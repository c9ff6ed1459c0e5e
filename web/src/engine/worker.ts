import create from "@engine/engine.mjs";
import url from "@engine/engine.wasm?url";
import type { Reply } from "../runner.ts";
import { serve } from "../serve.ts";
import type { Source } from "./protocol.ts";

serve(async () => {
  // Not as a stream, which would need the host to know the file's media type.
  const compiled = await WebAssembly.compile(await (await fetch(url)).arrayBuffer());
  const engine = await create({
    instantiateWasm(imports, done) {
      done(new WebAssembly.Instance(compiled, imports));
      return {};
    },
  });
  return (request: Source): Reply => {
    const pointer = engine.stringToNewUTF8(JSON.stringify({ ...request, text: request.text.toWellFormed() }));
    const answer = JSON.parse(engine.UTF8ToString(engine._sublet_answer(pointer))) as object | null;
    engine._free(pointer);
    return answer && "failure" in answer ? (answer as Reply) : { answer };
  };
});
