import { expect, test } from "vitest";
import { Tail } from "./tail";

function growingFile() {
  const file = { text: "", failures: 0 };
  const stale = { slice: () => ({ arrayBuffer: () => Promise.reject(new Error("changed")) }) };
  const tail = new Tail(async () =>
    file.failures-- > 0 ? (stale as unknown as Blob) : new Blob([file.text]),
  );
  const next = async () => {
    const piece = await tail.next();
    return { ...piece, lines: new TextDecoder().decode(piece.lines) };
  };
  return { file, next };
}

test("a half-written line waits for its end", async () => {
  const { file, next } = growingFile();
  file.text = "a\nb";
  expect((await next()).lines).toBe("a\n");
  file.text += "c\r";
  expect((await next()).lines).toBe("");
  file.text += "\nd\re";
  expect((await next()).lines).toBe("bc\r\nd\r");
});

test("a file that is shorter, or longer but different, is read from its start", async () => {
  const { file, next } = growingFile();
  file.text = "one\ntwo\n";
  await next();
  for (const text of ["3\n", "four\nfive\nsix\n"]) {
    file.text = text;
    expect(await next()).toEqual({ lines: text, behind: false, rotated: true });
  }
});

test("a large file comes in pieces that end with a line", async () => {
  const { file, next } = growingFile();
  file.text = "a line of text\n".repeat(700_000);
  const [first, second] = [await next(), await next()];
  expect([first.behind, first.lines.endsWith("\n"), second.behind]).toEqual([true, true, false]);
  expect(first.lines.length + second.lines.length).toBe(file.text.length);
});

test("a snapshot that went stale is taken again, but not for ever", async () => {
  const { file, next } = growingFile();
  Object.assign(file, { text: "a\n", failures: 3 });
  expect((await next()).lines).toBe("a\n");
  file.failures = Number.POSITIVE_INFINITY;
  await expect(next()).rejects.toThrow("changed");
});
