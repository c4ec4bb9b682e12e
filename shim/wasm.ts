// Starts the wasm in a package: the visual's own, and each separate module when it is first called.
import { inflater, type ModuleExports, modules, type Packed } from "../pkg/inline";
import { fromBase64, inflate } from "./inflate";

let compiledInflater: WebAssembly.Module | undefined;
const compiled = new Map<Packed<unknown>, WebAssembly.Module>();

function compile(packed: Packed<unknown>, page: Document): WebAssembly.Module {
  const { deflated, wasmSize, styleSize } = packed;
  compiledInflater ??= new WebAssembly.Module(fromBase64(inflater));
  const bytes = inflate(compiledInflater, fromBase64(deflated), wasmSize + styleSize);
  const module = new WebAssembly.Module(bytes.subarray(0, wasmSize));
  if (styleSize > 0) {
    const style = page.head.appendChild(page.createElement("style"));
    style.textContent = new TextDecoder().decode(bytes.subarray(wasmSize));
  }
  compiled.set(packed, module);
  return module;
}

/** A new instance. The first one also compiles the wasm, and adds its style sheet to `page`. */
export function start<Exports>(packed: Packed<Exports>, page: Document): Exports {
  return packed.bind(compiled.get(packed) ?? compile(packed, page));
}

type Lookup = (key: string) => string | undefined;

/** Calls modules for one visual. One that traps throws the cause, and starts afresh next time. */
export function moduleCaller(page: Document) {
  const running = new Map<string, ModuleExports>();
  return (name: string, request: Uint8Array, lookup: Lookup): Uint8Array => {
    const packed = modules[name];
    if (!packed)
      throw new Error("Cargo.toml does not list it under package.metadata.ochre.modules");
    let panic: string | undefined;
    try {
      const instance = running.get(name) ?? start(packed, page);
      running.set(name, instance);
      return instance.answer(request, { lookup, notePanic: (text: string) => (panic = text) });
    } catch (error) {
      running.delete(name);
      throw new Error(panic ?? String(error));
    }
  };
}
