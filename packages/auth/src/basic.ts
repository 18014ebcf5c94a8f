import { check } from '@undici-layers/core'
import { type AuthScheme, checkPassword, type Credentials } from './scheme.ts'

// An API key often stands in the user's place, so that is a secret too.
const checkUser = check
  .where<string>('a string with no colon', (value) => typeof value === 'string' && !value.includes(':'))
  .secret()

/**
 * Basic authentication (RFC 7617), in UTF-8, sent without waiting for a challenge.
 *
 * @example
 * auth(basic('ci', password))
 */
export function basic(user: string, password: string): AuthScheme {
  const credentials = basicCredentials(
    checkUser.parse(user, "basic's user"),
    checkPassword.parse(password, "basic's password"),
  )
  return { type: 'basic', credentialsFor: () => credentials }
}

/** @internal */
export function basicCredentials(user: string, password: string): Credentials {
  return { headers: { authorization: `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}` } }
}
