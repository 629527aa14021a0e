/**
 * A worker that is loaded by URL obeys only its own response's Content-Security-Policy, which a
 * host may not send. One that is started from a blob inherits the page's. So from here on every
 * worker, a library's too, starts from a blob that loads the real script.
 *
 * The function is copied into each worker for the workers that it starts in turn, so it must use
 * nothing from outside itself.
 */
export function bindWorkersToPolicy(): void {
  if (typeof Worker === "undefined") return;
  const starters = new Map<string, string>();
  globalThis.Worker = class extends Worker {
    constructor(script: string | URL, options?: WorkerOptions) {
      const { href, protocol } = new URL(script, location.href);
      const quoted = JSON.stringify(href);
      const load = options?.type === "module" ? `import ${quoted}` : `importScripts(${quoted})`;
      const source = `(${bindWorkersToPolicy})();${load}`;
      if (protocol !== "blob:" && !starters.has(source)) {
        starters.set(source, URL.createObjectURL(new Blob([source], { type: "text/javascript" })));
      }
      super(starters.get(source) ?? script, options);
    }
  };
}
