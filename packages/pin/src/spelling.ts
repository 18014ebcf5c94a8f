/** What curl, HPKP, OkHttp and Chromium put in front of the Base64. openssl's recipe prints it bare. */
const KEY_PIN = /^(?:(?:\*\s*)?public key hash:\s*)?(?:sha256\/{1,2}|pin-sha256\s?=\s?)?(["']?)([a-z\d+/]{43}=)\1$/i
/** The last character holds two bits that must be zero, or the pin could never match. */
const CANONICAL_END = /[AEIMQUYcgkosw048]=$/
/** What openssl, keytool and the browsers' certificate viewers put in front of the hex digits. */
const HEX_LABEL = /^(?:sha2?-?256(?: fingerprint)?(?:\(.*\))?|certificate|public key)\s*[:=]?\s*/i
const HEX_PIN = /^[\da-f]{2}(?:(?::|-|\s*)[\da-f]{2}){31}$/i
/** RFC 7469 §2.1: what else a Public-Key-Pins header holds. */
const DIRECTIVE = /^(?:max-age=|report-uri=|includeSubDomains$)/i
const SHA_1 = /^\s*(?:sha-?1\b|md5\b|[\da-f]{2}(?:[: ]?[\da-f]{2}){19}\s*$)/i

/** The pins in a string, in the forms that `pinOf` gives. Undefined if any part of it is not a pin. */
export function pinsIn(text: string): string[] | undefined {
  const pins = text
    .replace(/^\s*Public-Key-Pins(?:-Report-Only)?:/i, '')
    .split(/[;,]/)
    .map((part) => part.trim())
    .filter((part) => part !== '' && !DIRECTIVE.test(part))
    .map(pinIn)
  return pins.length > 0 && pins.every((pin) => pin !== undefined) ? pins : undefined
}

/** Whether it is a fingerprint by an older hash, which is what `openssl x509 -fingerprint` prints unless told. */
export function isWeakFingerprint(text: string): boolean {
  return SHA_1.test(text)
}

/** The hex digits of a `sha256/` pin. */
export function hexOf(keyPin: string): string {
  return Buffer.from(keyPin.slice('sha256/'.length), 'base64').toString('hex')
}

function pinIn(text: string): string | undefined {
  const base64 = KEY_PIN.exec(text)?.[2]
  if (base64) return CANONICAL_END.test(base64) ? `sha256/${base64}` : undefined
  // sha256sum names its input after the digits.
  const digits = text.replace(HEX_LABEL, '').replace(/ [ *]-$/, '')
  return HEX_PIN.test(digits) ? digits.replace(/[^\da-f]/gi, '').toLowerCase() : undefined
}
