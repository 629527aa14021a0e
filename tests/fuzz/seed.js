// Writes the parsers' test cases into corpus/, where the fuzzer starts from them.

import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";

const cases = new URL("../../crates/logdrop-format/tests/cases/", import.meta.url);
let count = 0;

function write(target, text) {
  const folder = new URL(`corpus/${target}/`, import.meta.url);
  mkdirSync(folder, { recursive: true });
  writeFileSync(new URL(`case-${count++}`, folder), text);
}

for (const name of readdirSync(cases).filter((name) => name.endsWith(".txt"))) {
  const text = readFileSync(new URL(name, cases), "utf8");
  for (const body of text.replaceAll("⇥", "\t").replaceAll("␛", "\x1b").split(/^== /m)) {
    const marked = (mark) =>
      body.split("\n").flatMap((line) => (line.startsWith(mark) ? [line.slice(mark.length)] : []));
    const [lines, format] = [marked("< "), marked("format ")];
    if (format.length > 0) write("typed_format", `${format.join("\n")}\n\n${lines.join("\n")}`);
    if (lines[0]?.startsWith("#")) write("lines", lines.join("\n"));
    for (const line of lines) {
      write("lines", line);
      write("fast_path", line);
    }
  }
}
