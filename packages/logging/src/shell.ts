const PLAIN = /^[\w%+,./:@-]+$/
/** What a terminal would act on or alter when the command is shown or pasted. */
const UNSAFE_IN_TEXT = /(?!\n)[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}\ufeff]/gu
const UNSAFE_IN_LATIN1 = /[^\x20-\x7e]+/g

/** One word of a POSIX shell that stands for the bytes of `text` in `encoding`. It cannot hold a NUL. */
export function shellWord(text: string, encoding: 'utf8' | 'latin1' = 'utf8'): string {
  if (PLAIN.test(text)) return text
  const quoted = text
    .replaceAll("'", `'\\''`)
    .replace(encoding === 'utf8' ? UNSAFE_IN_TEXT : UNSAFE_IN_LATIN1, (run) => {
      const escapes = Array.from(Buffer.from(run, encoding), (byte) => `\\${byte.toString(8).padStart(3, '0')}`)
      return `'"$(printf '${escapes.join('')}')"'`
    })
  return `'${quoted}'`
}
