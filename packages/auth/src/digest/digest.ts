import { randomBytes } from 'node:crypto'
import { andThen, type Awaitable, check, headerLinesOf, type LayerRequest } from '@undici-layers/core'
import { type AuthScheme, checkPassword, type Credentials } from '../scheme.ts'
import { DigestBodyError } from './errors.ts'
import { authorizationOf, bestOffer, type Offer } from './policy.ts'

const MAX_ORIGINS = 1000
/** For one hop: the challenge, then two nonces that went stale on the way. */
const MAX_ANSWERS = 3

/** One nonce in use. Its cnonce is fixed, because the -sess algorithms make their key from the first one. */
interface Session {
  offer: Offer
  readonly cnonce: string
  count: number
}

const checkUser = check
  .where<string>('a text with no control character', (value) => typeof value === 'string' && !/\p{Cc}/u.test(value))
  .secret()

/**
 * Digest authentication (RFC 7616). The first request to an origin is challenged, and later ones reuse its nonce.
 *
 * @example
 * auth(digest('admin', password))
 */
export function digest(user: string, password: string): AuthScheme {
  checkUser.parse(user, "digest's user")
  checkPassword.parse(password, "digest's password")
  const sessions = new Sessions()

  function credentialsFor(request: LayerRequest, maxBodyBytes: number): Awaitable<Credentials> {
    const { call, origin, method, path: uri } = request
    let answers = 0
    let attemptsAtAnswer = 0

    const answer: Credentials['answer'] = ({ headers }) => {
      const offer = bestOffer(headerLinesOf(headers, 'www-authenticate'))
      if (offer === undefined) return undefined
      // A refused answer means a wrong password, unless the nonce was stale or a retry sent its count twice.
      const isRefusal = answers > 0 && !offer.stale && call.attempts === attemptsAtAnswer
      if (isRefusal || answers === MAX_ANSWERS) return undefined
      answers++
      attemptsAtAnswer = call.attempts
      return prove(sessions.open(origin, offer))
    }

    function prove(session: Session): Awaitable<Credentials> {
      const { offer, cnonce } = session
      return andThen(offer.qop === 'auth-int' ? bodyOf(request, maxBodyBytes) : undefined, (body) => {
        const proof = { user, password, method, uri, cnonce, count: ++session.count, body }
        return { headers: { authorization: authorizationOf(offer, proof) }, answer }
      })
    }

    const known = sessions.get(origin)
    return known ? prove(known) : { answer }
  }

  return { type: 'digest', credentialsFor }
}

/** The latest session of each origin. The one that was challenged longest ago makes room. */
class Sessions {
  readonly #byOrigin = new Map<string, Session>()

  get(origin: string): Session | undefined {
    return this.#byOrigin.get(origin)
  }

  open(origin: string, offer: Offer): Session {
    const known = this.#byOrigin.get(origin)
    // Calls that were challenged with one nonce share its count, or the server would take them for replays.
    const session =
      known?.offer.nonce === offer.nonce
        ? Object.assign(known, { offer })
        : { offer, cnonce: randomBytes(16).toString('hex'), count: 0 }
    this.#byOrigin.delete(origin)
    this.#byOrigin.set(origin, session)
    const [oldest = origin] = this.#byOrigin.keys()
    if (this.#byOrigin.size > MAX_ORIGINS) this.#byOrigin.delete(oldest)
    return session
  }
}

function bodyOf(request: LayerRequest, maxBytes: number): Awaitable<Buffer | undefined> {
  const { body } = request
  if (body === null) return undefined
  return andThen(body.bytes ?? body.read(maxBytes), (bytes) => {
    if (bytes === undefined) throw new DigestBodyError(request, maxBytes)
    return bytes
  })
}
