/** Reads the whole lines that a growing file has gained. */

/** Far more than the longest line, and little enough to be read between two writes. */
const PIECE_BYTES = 8 << 20;
const MARK_BYTES = 256;
const HEAD_BYTES = 512;
const READ_ATTEMPTS = 100;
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

  async head(): Promise<Bytes> {
    return (await this.read(0, HEAD_BYTES)).bytes;
  }

  async next(): Promise<Piece> {
    const from = this.position - this.mark.length;
    const { bytes, behind } = await this.read(from, this.position + PIECE_BYTES);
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
  private async read(start: number, end: number): Promise<{ bytes: Bytes; behind: boolean }> {
    for (let attempt = 1; ; attempt++) {
      const file = await this.snapshot();
      try {
        const buffer = await file.slice(start, end).arrayBuffer();
        return { bytes: new Uint8Array(buffer), behind: file.size > end };
      } catch (error) {
        if (attempt === READ_ATTEMPTS) throw error;
      }
    }
  }
}
