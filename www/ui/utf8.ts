/** The engine counts UTF-8 bytes, and JavaScript counts UTF-16 units. */

export function toByteOffset(text: string, index: number): number {
  return new TextEncoder().encode(text.slice(0, index)).length;
}

export function fromByteOffset(text: string, offset: number): number {
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(
    new TextEncoder().encode(text).subarray(0, offset),
  ).length;
}
