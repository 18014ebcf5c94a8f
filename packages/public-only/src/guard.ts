import {
  type ConnectionGuard,
  debug,
  type Destination,
  emitWarning,
  isDebugging,
  type LayerRequest,
  notify,
} from '@undici-layers/core'
import { AddressRefusedError, type Refusal } from './errors.ts'
import type { Rules, Settings } from './options.ts'
import { needsNoConnection, refusalOf } from './policy.ts'

const MAX_WARNED = 512

/** Holds every destination of a request to the rules. */
export class AddressGuard implements ConnectionGuard {
  readonly passive: boolean
  readonly scope: string | undefined
  readonly #settings: Settings
  readonly #warned: Set<string>

  constructor(settings: Settings, warned: Set<string>) {
    const { allow, deny, trustProxy, reportOnly } = settings
    this.passive = reportOnly
    this.scope = reportOnly ? undefined : JSON.stringify(['publicOnly', namesOf(allow), namesOf(deny), trustProxy])
    this.#settings = settings
    this.#warned = warned
  }

  /** Refuses what the URL alone shows. */
  covers(request: LayerRequest): boolean {
    this.admit({ host: hostOf(request), address: undefined, hiddenBy: undefined }, request)
    return true
  }

  admit(destination: Destination, request: LayerRequest): void {
    const refusal = refusalOf(destination, this.#settings)
    if (refusal) this.#refuse(request, refusal)
    else if (isDebugging && destination.address)
      debug('publicOnly', request, `${destination.address} may be reached`, 'publicOnly.deny')
  }

  inspect(): void {}

  unseen(request: LayerRequest): void {
    const host = hostOf(request)
    if (needsNoConnection(host, this.#settings)) return
    this.#refuse(request, {
      reason: 'unchecked',
      host,
      address: undefined,
      range: 'a dispatcher that shows no connection',
    })
  }

  #refuse(request: LayerRequest, refusal: Refusal): void {
    const error = new AddressRefusedError(request, refusal)
    // A request that is only reported goes on, and is asked about again at each step.
    const reported = request.call.memo(this, () => new Set<string>())
    if (!reported.has(error.message)) this.#report(request, error)
    reported.add(error.message)
    if (!this.passive) throw error
  }

  #report(request: LayerRequest, error: AddressRefusedError): void {
    const { onRefusal } = this.#settings
    if (isDebugging) {
      const option = { 'not-public': 'allow', denied: 'deny', unchecked: 'trustProxy' }[error.reason]
      debug(
        'publicOnly',
        request,
        `${this.passive ? 'reported' : 'refused'}: ${error.range ?? error.reason}`,
        `publicOnly.${option}`,
      )
    }
    if (onRefusal) return notify('publicOnly.onRefusal', request, () => onRefusal(error))
    if (!this.passive || this.#warned.has(error.host)) return
    if (this.#warned.size >= MAX_WARNED) this.#warned.clear()
    this.#warned.add(error.host)
    emitWarning(error)
  }
}

function hostOf({ origin }: LayerRequest): string {
  return new URL(origin).hostname.replace(/^\[|\]$/g, '')
}

function namesOf({ ranges, hosts }: Rules): string[] {
  return [...ranges.map(({ cidr }) => cidr), ...hosts].toSorted()
}
