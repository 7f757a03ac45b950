/** The child's end of the pipes that `startChild` opens. */
import { writeSync } from 'node:fs';

export const REQUESTS = 3;
const REPLIES = 4;

/** Writes a line and then the bytes of `values`, and returns only when all have gone. */
export function writeFrame(line: string, values?: ArrayBufferView): void {
  const parts: Uint8Array[] = [Buffer.from(line)];
  if (values) parts.push(new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
  for (const bytes of parts) {
    for (let at = 0; at < bytes.length;) at += writeSync(REPLIES, bytes, at);
  }
}
