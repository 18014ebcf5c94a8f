/** Escapes control, line-breaking and bidirectional characters, so that foreign text cannot forge a line of output. */
export function printable(text: string): string {
  // Nearly all text is ASCII, and the Unicode classes take milliseconds to compile.
  if (!/[^ -~]/.test(text)) return text
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, (character) => {
    const code = character.charCodeAt(0)
    return code < 0x100 ? `\\x${code.toString(16).padStart(2, '0')}` : `\\u${code.toString(16).padStart(4, '0')}`
  })
}
