import { createHash } from 'node:crypto'
import type { TokenScheme, TokenWish } from '@undici-layers/auth'
import { andThen } from '@undici-layers/core'
import { Grant, type Target } from './grant.ts'
import { type OAuth2Options, parse } from './options.ts'
import { normaliseScope } from './policy.ts'
import { TokenKeeper } from './token-keeper.ts'

const MAX_TOKENS = 1000

/**
 * OAuth 2 for `auth`, with the client-credentials or the refresh-token grant. It gets a token when a call first needs
 * one, shares it among all calls, and renews it before it expires.
 *
 * @example
 * auth(oauth2({ issuer: 'https://id.example.com', clientId, clientSecret, scope: 'orders:read' }))
 */
export function oauth2(options: OAuth2Options): TokenScheme {
  const given = parse(options)
  const settings = { ...given, scope: normaliseScope(given.scope) }
  const { tokenUrl, issuer, clientId, clientSecret, privateKey, parameters, refreshToken } = settings
  // The secret is part of it, or under `record` a wrong one would be served what the right one fetched.
  const client = digest([tokenUrl, issuer, clientId, clientSecret, privateKey?.name, parameters])
  const signIn = refreshToken && digest(refreshToken)
  const grant = new Grant(settings)
  const keepers = new Map<string, TokenKeeper>()

  function targetOf({ scope, audience = settings.audience }: TokenWish): Target {
    return { scope: scope === undefined ? settings.scope : normaliseScope(scope), audience }
  }

  function keeperOf(target: Target): TokenKeeper {
    const key = JSON.stringify(target)
    const keeper = keepers.get(key) ?? new TokenKeeper(grant, target)
    // The token that was used longest ago makes room.
    keepers.delete(key)
    keepers.set(key, keeper)
    if (keepers.size > MAX_TOKENS) keepers.delete(keepers.keys().next().value as string)
    return keeper
  }

  /** A user is known by the `identity` option, else by an ID token, else by the refresh token that `oauth2` was given. */
  function identityOf(target: Target, { identity }: TokenWish, user?: string): string {
    const owner = identity === undefined ? (signIn && user ? { user } : { signIn }) : { identity }
    return JSON.stringify(['oauth2', client, target, owner])
  }

  return {
    type: 'token',
    identityFor: (_request, wish) => identityOf(targetOf(wish), wish),
    tokenFor(request, wish, next) {
      const target = targetOf(wish)
      return andThen(keeperOf(target).tokenFor(request, next), ({ value, reject, user }) => ({
        value,
        reject,
        identity: identityOf(target, wish, user),
      }))
    },
  }
}

function digest(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('base64url')
}
