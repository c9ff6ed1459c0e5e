// What Emscripten makes of web/CMakeLists.txt.
declare module "@engine/engine.mjs" {
  interface Engine {
    _sublet_answer(request: number): number;
    _free(pointer: number): void;
    stringToNewUTF8(text: string): number;
    UTF8ToString(pointer: number): string;
  }
  export default function create(options: {
    instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): object;
  }): Promise<Engine>;
}
