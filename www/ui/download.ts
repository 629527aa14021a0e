/** Saves a file through the browser's downloads. */
export function download(name: string, content: Blob | string, type = "text/plain"): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(
    typeof content === "string" ? new Blob([content], { type }) : content,
  );
  link.download = name;
  link.click();
  // The browser may still be asking the user where to save it.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
