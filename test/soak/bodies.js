const BLOCK_BYTES = 64 * 1024

/** About 1 KiB that only this name gives. */
export const pageOf = (name) => ''.padEnd(1024, `${name} `)

/** So many bytes, in blocks that differ, each newly made as a file's would be. */
export function* blocks(bytes) {
  for (let at = 0; at < bytes; at += BLOCK_BYTES) yield Buffer.alloc(Math.min(BLOCK_BYTES, bytes - at), `${at} `)
}
