/** A number of bytes. */
export type Size = number
