import { readFile } from 'node:fs/promises'
import {
  check,
  decodeTextFile,
  FileFormatError,
  messageOf,
  printable,
  refuse,
  replaceFile,
  shared,
} from '@undici-layers/core'
import { type Cookie, CookieJar } from 'tough-cookie'
import { ask, writeEach } from '../jar.ts'
import { checkJar } from '../options.ts'
import { isExpired } from '../policy.ts'
import { parseJson, toJson } from './json.ts'
import { isLwp, parseLwp } from './lwp.ts'
import { fitsNetscape, parseNetscape, toNetscape } from './netscape.ts'
import { faultOf, fromCookie, type SavedCookie, toCookie } from './saved-cookie.ts'

/** The options of `loadCookies()`. */
export interface LoadCookiesOptions {
  /** The jar to add the cookies to. @default a new one in memory */
  jar?: CookieJar | undefined
  /** Whether a file that does not exist counts as an empty one. @default false */
  optional?: boolean | undefined
}

/** The options of `saveCookies()`. */
export interface SaveCookiesOptions {
  /** `netscape` is the cookies.txt of curl and wget. @default 'netscape' for a path that ends in .txt, else 'json' */
  format?: 'json' | 'netscape' | undefined
}

const parseLoad = check.options('loadCookies', { jar: checkJar, optional: check.boolean.default(false) })
const parseSave = check.options('saveCookies', { format: check.oneOf('json', 'netscape').optional() })

/** The last save of each file that is being saved. An earlier one that finished later would undo it. */
const saves = shared('cookieSaves', () => new Map<string, Promise<void>>())

/**
 * Reads a jar from a cookies.txt, or from the JSON of `saveCookies`, Playwright, Puppeteer, a browser extension or
 * tough-cookie. A malformed file adds nothing to the jar.
 *
 * The file may be UTF-8 or UTF-16, with or without a BOM, and with any line ending. A browser's partitioned cookie is
 * loaded as an ordinary one, unless an ordinary one has the same name. In a file from wget, the end of an IPv6 address
 * could be a port: it is read as part of the address, with a warning.
 *
 * Python and yt-dlp add `.local` to a host that has no dot, so `localhost.local` is read as `localhost`. In a file that
 * they wrote, a cookie for `nas.local` is sent to both `nas` and `nas.local`, as those programs do.
 *
 * @example
 * const jar = await loadCookies('cookies.txt', { optional: true })
 */
export async function loadCookies(path: string | URL, options: LoadCookiesOptions = {}): Promise<CookieJar> {
  const file = check.path.parse(path, "loadCookies' path")
  const { jar = new CookieJar(), optional } = parseLoad(options)
  const bytes = await readFile(file).catch((cause: NodeJS.ErrnoException) => {
    if (optional && cause.code === 'ENOENT') return Buffer.alloc(0)
    throw new FileFormatError(file, undefined, `it cannot be read (${messageOf(cause)}).`, cause)
  })
  const saved = parse(decodeTextFile(bytes, { name: file }), file)
  const cookies = saved.map(toCookie).filter((cookie) => !isExpired(cookie, Date.now()))
  await writeEach(cookies, undefined, (cookie, done) => jar.store.putCookie(cookie, done))
  return jar
}

/**
 * Writes the cookies that have not expired, session cookies included, to a file that only its owner can read. The file
 * is replaced whole or not at all.
 *
 * A process that is killed while saving leaves a temporary file. The first save ten minutes or more later removes it.
 * The JSON holds names and values as they were sent, with each byte as one character. A cookies.txt cannot hold bytes
 * that are not UTF-8, so such a cookie is left out with a warning.
 *
 * @example
 * await saveCookies(jar, 'cookies.txt')
 */
export async function saveCookies(jar: CookieJar, path: string | URL, options: SaveCookiesOptions = {}): Promise<void> {
  const { store } = checkJar.parse(jar, "saveCookies' jar") ?? refuse("saveCookies' jar", jar, checkJar.takes)
  const file = check.path.parse(path, "saveCookies' path")
  const { format = /\.txt$/i.test(file) ? 'netscape' : 'json' } = parseSave(options)

  async function save(): Promise<void> {
    const all = (await ask<Cookie[]>('read', undefined, (done) => store.getAllCookies(done))) ?? []
    const live = all.filter((cookie) => !isExpired(cookie, Date.now())).map(fromCookie)
    const fitting = live.filter((cookie) => !faultOf(cookie) && (format === 'json' || fitsNetscape(cookie)))
    const text = format === 'json' ? toJson(fitting) : toNetscape(fitting)
    await replaceFile(file, text, { mode: 0o600 }).catch((cause: unknown) => {
      throw new FileFormatError(file, undefined, `it cannot be written (${messageOf(cause)}).`, cause)
    })
    if (fitting.length === live.length) return
    const problem = `${live.length - fitting.length} of the cookies were left out, as ${format} cannot hold their bytes.`
    process.emitWarning(`${printable(file)}: ${problem}`, { code: 'ERR_LAYER_COOKIE_NOT_SAVED' })
  }

  const saving = (saves.get(file) ?? Promise.resolve()).then(save, save)
  saves.set(file, saving)
  await saving.finally(() => saves.get(file) === saving && saves.delete(file))
}

function parse(text: string, file: string): SavedCookie[] {
  if (/^\s*(?:\{|\/[/*]|\[\s*[{\]])/.test(text)) return parseJson(text, file)
  return isLwp(text) ? parseLwp(text, file) : parseNetscape(text, file)
}
