import { type Check, check } from '@undici-layers/core'
import type { CookieJar } from 'tough-cookie'

/** The options of `cookies()`. */
export interface CookiesOptions {
  /**
   * A tough-cookie jar, on any store.
   *
   * A response over http may set a cookie for a whole domain. To keep that cookie from shadowing a Secure cookie of
   * another subdomain, the layer needs the store's `getAllCookies`. Without that method, it protects only the Secure
   * cookies of the responding host and its parent domains.
   * @default a jar in memory that belongs to this layer
   */
  jar?: CookieJar | undefined
  /** How many cookies a host may have. Beyond it, those used longest ago are dropped, Secure ones last. @default 180 */
  maxCookiesPerHost?: number | undefined
}

declare module '@undici-layers/core' {
  interface LayerOptions {
    cookies: CookiesOptions
  }
}

/** By its shape, because the jar may come from another copy of tough-cookie. */
export const checkJar: Check<CookieJar | undefined> = check
  .where<CookieJar>('a CookieJar', (value) => {
    const jar = value as Partial<CookieJar> | null
    return typeof jar?.setCookie === 'function' && typeof jar.store?.findCookies === 'function'
  })
  .optional()
  .secret()

export const parse = check.options('cookies', { jar: checkJar, maxCookiesPerHost: check.integer(1).default(180) })
