// pkg/inline.js, which holds a package's wasm as text. Power BI keeps no file but the script.
import { deflateRawSync } from "node:zlib";
import type { Job } from "./compile";
import { bindBody } from "./glue";
import { finalWasm } from "./optimise";
import type { Project } from "./project";
import { compileStyles, type Styles } from "./styles";

/** A visual's own wasm or a module's, ready to go into packages. */
export interface Part {
  module?: string;
  wasm: Buffer<ArrayBuffer>;
  /** The body of the function that starts it. */
  body: string;
  styles?: Styles;
  /** The source of its `Packed` object. */
  packed: string;
}

export async function partOf(job: Job, project: Project): Promise<Part> {
  const body = await bindBody(job);
  const wasm = await finalWasm(job);
  const sheet = job.module?.style;
  const styles = sheet === undefined ? undefined : await compileStyles(sheet, project.root);
  const css = Buffer.from(styles?.css ?? "");
  const deflated = deflateRawSync(Buffer.concat([wasm, css]), { level: job.dev ? 1 : 9 });
  const packed = `{
deflated: "${deflated.toString("base64")}",
wasmSize: ${wasm.length},
styleSize: ${css.length},
bind(module) {
${body}
}}`;
  return { module: job.module?.name, wasm, body, styles, packed };
}

export function inlineModule(inflater: Buffer, [visual, ...modules]: [Part, ...Part[]]): string {
  const entries = modules.map(({ module, packed }) => `${JSON.stringify(module)}: ${packed}`);
  return `export const inflater = "${inflater.toString("base64")}";
export const visual = ${visual.packed};
export const modules = {${entries.join(",\n")}};
`;
}
