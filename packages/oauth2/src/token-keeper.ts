import type { IssuedToken } from '@undici-layers/auth'
import { type Awaitable, debug, isDebugging, type LayerRequest, type Send } from '@undici-layers/core'
import type { Issue } from './answer.ts'
import { errorOf, type Failure } from './errors.ts'
import type { Grant, Renewal, Setback, Target } from './grant.ts'
import { normaliseScope, type Term, termOf } from './policy.ts'

/** An access token in use. */
export interface Token extends Term, Omit<IssuedToken, 'identity'> {
  /** Whose it is and what it grants, if the server has said. */
  readonly user: string | undefined
}

/** Keeps the token of one scope and audience alive, with one request for all who need it. */
export class TokenKeeper {
  readonly #grant: Grant
  readonly #target: Target
  #token: Token | undefined
  #renewal: Promise<Token | Failure> | undefined
  #setback: Setback | undefined
  #failures = 0
  /** Decided by the first token, so that the cache's entries outlive it. */
  #owner: { user: string | undefined } | undefined

  constructor(grant: Grant, target: Target) {
    this.#grant = grant
    this.#target = target
  }

  /** It rejects and never throws, and each caller gets an error of its own, which names its request. */
  tokenFor(request: LayerRequest, next: Send): Awaitable<Token> {
    const now = Date.now()
    const token = this.#token
    if (token && now < token.renewAt) return token

    const pause = [this.#grant.setback, this.#setback].find((setback) => setback && performance.now() < setback.until)
    if (token && now < token.useUntil) {
      // While the refresh token may be used up, sending it again could get this token revoked as well.
      if (pause || this.#grant.setback) say(request, 'the token is still valid, and is not renewed yet after a failure')
      else void this.#renew(request, next, 'renewing the token in the background, as it expires soon')
      return token
    }
    if (pause) {
      say(request, `no token is asked for ${pause.failure.isFinal ? 'any more' : 'yet'}, as the last request failed`)
      return Promise.reject(errorOf(request, pause.failure))
    }
    return this.#renew(
      request,
      next,
      `asking for a token, as ${token ? 'the last has expired' : 'there is none'}`,
    ).then((result) => ('problem' in result ? Promise.reject(errorOf(request, result)) : result))
  }

  #renew(request: LayerRequest, next: Send, reason: string): Promise<Token | Failure> {
    say(request, this.#renewal ? 'a token request is already under way' : reason)
    return (this.#renewal ??= this.#grant.renew(this.#target, this.#failures, request, next).then(async (renewal) => {
      const result = this.#take(renewal, request)
      void renewal.late?.then((late) => {
        this.#take(late, request)
        return late.save?.()
      })
      // The token is in place first, so that `onToken` can make a request of its own. The callers wait, so that a
      // program does not exit before a rotated refresh token is saved.
      this.#renewal = undefined
      await renewal.save?.()
      return result
    }))
  }

  #take(renewal: Renewal, request: LayerRequest): Token | Failure {
    const result = 'issue' in renewal ? this.#accept(renewal.issue, renewal.askedAt) : this.#noteFailure(renewal)
    if ('problem' in result) say(request, `no token: ${result.problem}`)
    else
      say(request, `got a token, ${result.useUntil === Infinity ? 'to use until a 401' : 'to renew before it expires'}`)
    return result
  }

  #accept({ accessToken, lifetimeMs, user, scope }: Issue, askedAt: number): Token {
    this.#owner ??= { user: user && JSON.stringify([user, normaliseScope(scope)]) }
    const token: Token = {
      value: accessToken,
      user: this.#owner.user,
      ...termOf(askedAt, lifetimeMs),
      reject: () => {
        // A 401 that comes late says nothing about the token that has taken this one's place.
        if (this.#token === token) this.#token = undefined
      },
    }
    this.#setback = undefined
    this.#failures = 0
    return (this.#token = token)
  }

  #noteFailure(setback: Setback): Failure {
    this.#setback = setback
    this.#failures++
    return setback.failure
  }
}

function say(request: LayerRequest, decision: string): void {
  if (isDebugging) debug('oauth2', request, decision)
}
