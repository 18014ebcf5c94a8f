/** The usual reason phrase of a status, or an empty one. */
export function statusTextOf(status: number): string {
  // Importing node:http as an ES module would load Node's own undici, which then installs a global dispatcher.
  return process.getBuiltinModule('node:http').STATUS_CODES[status] ?? ''
}
