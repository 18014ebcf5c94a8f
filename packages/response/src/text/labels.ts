/** Node's own TextDecoder misreads Big5, Shift_JIS and EUC-KR, and on Node 20 windows-1252 and GBK as well. */
export const standard = () => import('@exodus/bytes/encoding.js')

/** The names that Windows, Java, Python, iconv and databases use, without their punctuation, by WHATWG name. */
const ALIASES = {
  'utf-8': /^(?:utf8(?:sig|bom|mb[34])?|u8|cp65001|al32utf8)$/,
  'utf-16le': /^(?:utf16(?:le)?|u16|ucs2(?:le)?|cp1200|unicodelittle(?:unmarked)?)$/,
  'utf-16be': /^(?:utf16be|ucs2be|cp1201|unicodebig(?:unmarked)?)$/,
  'utf-32': /^(?:utf32|ucs4)(?:[bl]e)?$/,
  'windows-1252': /^(?:usascii|cp646|cp20127|cp28591|latin)$/,
  'windows-874': /^(?:cp874|tis620|thai)$/,
  'iso-8859-13': /^l(?:atin)?7$/,
  'iso-8859-14': /^l(?:atin)?8$/,
  'iso-8859-15': /^latin9$/,
  'iso-8859-16': /^l(?:atin)?10$/,
  'koi8-r': /^(?:koi8r|cp20866)$/,
  'koi8-u': /^(?:koi8u|cp21866)$/,
  macintosh: /^(?:macroman|cp10000)$/,
  'x-mac-cyrillic': /^(?:mac(?:cyrillic|ukrain(?:e|ian))|cp10007)$/,
  gbk: /^(?:cp936|euccn|gb231280)$/,
  gb18030: /^(?:gb180302\d{3}|cp54936)$/,
  big5: /^(?:cp950|big5(?:hkscs|tw))$/,
  shift_jis: /^(?:cp932|cp31j|shiftjis|mskanji|sjiswin)$/,
  'euc-jp': /^(?:eucjp(?:ms|win)?|ujis|cp20932|cp51932)$/,
  'iso-2022-jp': /^(?:iso2022jp|cp5022[01])$/,
  'euc-kr': /^(?:cp949|cp51949|euckr|uhc|ksx1001|ksc56011987)$/,
  replacement: /^(?:iso2022(?:kr|cn)|hz(?:gb2312)?)$/,
}

/** Real encodings that the standard leaves out: those of DOS, EBCDIC, the older Macintosh, and a few of Asia. */
const UNDECODABLE = [
  /^(?:cp(?:437|720|737|775|85[025-8]|86[0-59]|1125)|cp00858)$/,
  /^(?:cp(?:037|27[378]|28[045]|297|424|500|87[015]|102[56]|1047|0?114\d)|ebcdic.*)$/,
  /^mac(?:arabic|ce|centraleurope|croatian|greek|hebrew|iceland(?:ic)?|latin2|romanian?|turkish)$/,
  /^(?:johab|cp1361|euctw|koi8t|kz1048|ptcp154|viscii|tcvn|armscii8|(?:hp)?roman8)$/,
]

function bareOf(label: string): string {
  return label
    .toLowerCase()
    .replaceAll(/^x-|[\s_-]/g, '')
    .replace(/^(?:windows|win|ms|ibm)?(?:cp)?(?=(?:\d{3,5}|31j)$)/, 'cp')
}

export function isUndecodable(label: string): boolean {
  const bare = bareOf(label)
  return UNDECODABLE.some((pattern) => pattern.test(bare))
}

/** The WHATWG name of an encoding, or `utf-32`. Undefined for any other label. */
export async function encodingNamed(label: string): Promise<string | undefined> {
  const bare = bareOf(label)
  const aliased = Object.entries(ALIASES).find(([, pattern]) => pattern.test(bare))?.[0]
  if (aliased) return aliased
  const { normalizeEncoding } = await standard()
  return normalizeEncoding(label) ?? normalizeEncoding(bare.replace(/^iso8859/, 'iso-8859-')) ?? undefined
}
