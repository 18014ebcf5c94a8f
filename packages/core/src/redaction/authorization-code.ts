/** The fields that travel with a code in a token request (RFC 6749 §4.1.3), in a form or in JSON. */
const TOKEN_REQUEST = /grant_type\W{1,8}authorization_code|\b(?:code_verifier|redirect_uri)"?\s?[:=]/
const CODE = /(?:^|[?&#])code=([^&#\s"]*)/g
const STATE = /(?:^|[?&#])(?:state|iss)=/
/** `NOT_FOUND`, `rate-limited`. */
const WORDS = /^(?:[A-Z_.-]+|[a-z_.-]+)$/
const MIN_LENGTH = 16
/** Longer than a postcode, which is the other thing that comes with a state. */
const MIN_LENGTH_WITH_STATE = 6

/**
 * `code` is the name of OAuth's authorization code, and of every error code and country code too. Where `text` shows
 * that it is the first, the test that this gives takes it for `authorization_code`.
 */
export function withCodeIn(text: string, isSecret: (name: string) => boolean): (name: string) => boolean {
  if (!text.includes('code') || !holdsCode(text)) return isSecret
  return (name) => isSecret(name) || (name === 'code' && isSecret('authorization_code'))
}

function holdsCode(text: string): boolean {
  if (TOKEN_REQUEST.test(text)) return true
  const isCallback = STATE.test(text)
  return Array.from(text.matchAll(CODE)).some(([, value = '']) =>
    isCallback ? value.length >= MIN_LENGTH_WITH_STATE : value.length >= MIN_LENGTH && !WORDS.test(value),
  )
}
