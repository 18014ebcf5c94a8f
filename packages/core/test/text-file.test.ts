import { expect, test } from 'vitest'
import { decodeTextFile } from '../src/index.ts'

const TEXT = 'a é\nb\n'

test.each([
  ['UTF-8 with a mark and CRLF', Buffer.from('\uFEFFa é\r\nb\r\n')],
  ['two marked files joined', Buffer.from('\uFEFFa é\n\uFEFFb\n')],
  ['UTF-16LE', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(`\uFEFF${TEXT}`, 'utf16le').swap16()],
  ['UTF-16LE with no mark', Buffer.from(TEXT, 'utf16le')],
  ['UTF-16BE with no mark', Buffer.from(TEXT, 'utf16le').swap16()],
])('%s reads the same', (_form, bytes) => expect(decodeTextFile(bytes)).toBe(TEXT))

test('a legacy code page is refused with the file and line, unless the format is lenient', () => {
  const bytes = Buffer.from('a\né', 'latin1')
  expect(() => decodeTextFile(bytes, { name: '.netrc' })).toThrow('.netrc, line 2: it is neither UTF-8 nor UTF-16')
  expect(decodeTextFile(bytes, { lenient: true })).toBe('a\n\uFFFD')
})
