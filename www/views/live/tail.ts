/** Reads the whole lines that a growing file has gained. */

/** Far more than the longest line, and little enough to be read between two writes. */
const PIECE_BYTES = 8 << 20;
const MARK_BYTES = 256;
const READ_ATTEMPTS = 50;
const LF = 10;
const CR = 13;

type Bytes = Uint8Array<ArrayBuffer>;

export interface Piece {
  lines: Bytes;
  /** More is waiting in the file. */
  behind: boolean;
  rotated: boolean;
}

export class Tail {
  private position = 0;
  /** The bytes before `position`. If the file has others there, it is a new file. */
  private mark: Bytes = new Uint8Array();

  constructor(private readonly snapshot: () => Promise<Blob>) {}

  async next(): Promise<Piece> {
    const { bytes, behind } = await this.read();
    if (!this.mark.every((byte, index) => bytes[index] === byte)) {
      this.position = 0;
      this.mark = new Uint8Array();
      return { ...(await this.next()), rotated: true };
    }
    const fresh = bytes.subarray(this.mark.length);
    // A last CR waits, as its LF may follow. A piece with no line end cannot wait for one.
    const lineEnd = Math.max(fresh.lastIndexOf(LF), fresh.subarray(0, -1).lastIndexOf(CR));
    const length = lineEnd < 0 && behind ? fresh.length : lineEnd + 1;
    const end = this.mark.length + length;
    this.mark = bytes.slice(Math.max(0, end - MARK_BYTES), end);
    this.position += length;
    return { lines: fresh.subarray(0, length), behind, rotated: false };
  }

  /** A snapshot becomes unreadable with the next write to its file, so a new one is tried. */
  private async read(): Promise<{ bytes: Bytes; behind: boolean }> {
    for (let attempt = 1; ; attempt++) {
      const file = await this.snapshot();
      const end = this.position + PIECE_BYTES;
      try {
        const buffer = await file.slice(this.position - this.mark.length, end).arrayBuffer();
        return { bytes: new Uint8Array(buffer), behind: file.size > end };
      } catch (error) {
        if (attempt === READ_ATTEMPTS) throw error;
      }
    }
  }
}
