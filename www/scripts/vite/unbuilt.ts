import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "vite";
import { root } from "../paths.js";

const prefix = "\0unbuilt:";

/** Lets a quick build leave out WebAssembly modules: using one of them fails and says why. */
export function unbuiltModules(): Plugin {
  return {
    name: "logdrop:unbuilt-modules",
    enforce: "pre",
    resolveId(source) {
      const name = /generated\/(threads|plain|export)\b/.exec(source)?.[1];
      return name && !existsSync(join(root, "www/generated", name)) ? prefix + name : null;
    },
    load(id) {
      if (!id.startsWith(prefix)) return null;
      const message = `Not built. Run: npm run build -- --quick ${id.slice(prefix.length)}`;
      return `export default () => { throw new Error(${JSON.stringify(message)}); };`;
    },
  };
}
