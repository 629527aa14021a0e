/** The part of the threaded module that the first report does not need. See xtask's split.rs. */
import address from "../generated/threads/logdrop_rest.wasm?url";

/** It blocks, as a worker may, because its caller is in the middle of a Rust function. */
export function instantiateRest(first: WebAssembly.Exports): void {
  const request = new XMLHttpRequest();
  request.open("GET", address, false);
  request.responseType = "arraybuffer";
  request.send();
  new WebAssembly.Instance(new WebAssembly.Module(request.response), { first });
}
