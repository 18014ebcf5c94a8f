import type { SecureVersion } from 'node:tls'
import { authoritiesOf } from './certificates.ts'
import { checkedPfx, identityOf } from './identity.ts'
import { parse, type TlsMaterial, type TlsOptions } from './options.ts'
import { sourceOf } from './source.ts'

/** For `connect` of an Agent, Pool or Client, or `requestTls` and `proxyTls` of a ProxyAgent. It holds the private key. */
export interface TlsConnectOptions {
  ca?: string[]
  cert?: string
  key?: string
  pfx?: Buffer
  passphrase?: string
  rejectUnauthorized: boolean
  minVersion?: SecureVersion
}

/**
 * Reads and checks TLS material at once, from paths, text or bytes, and gives the `connect` options of an Agent.
 *
 * @example
 * mount({ 'https://pay.example.com/': new Agent({ connect: tlsOptions({ cert: 'client.pem', key: 'client.key' }) }) })
 */
export function tlsOptions(options: TlsOptions = {}): TlsConnectOptions {
  const { ca, cert, key, pfx, passphrase, verify, minVersion } = parse(options)
  const connect: TlsConnectOptions = { rejectUnauthorized: verify }
  if (minVersion) connect.minVersion = minVersion
  if (ca) connect.ca = trusted(ca)
  if (pfx) connect.pfx = checkedPfx(sourceOf(pfx, 'tlsOptions.pfx'), passphrase)
  if (pfx && passphrase !== undefined) connect.passphrase = passphrase
  const [certSource, keySource] = [cert && sourceOf(cert, 'tlsOptions.cert'), key && sourceOf(key, 'tlsOptions.key')]
  const either = certSource || keySource
  if (either) Object.assign(connect, identityOf(either, keySource || either, passphrase))
  if (!verify) {
    process.emitWarning(
      'tlsOptions({ verify: false }) accepts any certificate, so the connection can be intercepted.',
      {
        code: 'ERR_LAYER_TLS_UNVERIFIED',
      },
    )
  }
  return connect
}

function trusted(ca: TlsMaterial | readonly TlsMaterial[]): string[] {
  const all = Array.isArray(ca)
    ? ca.flatMap((one: TlsMaterial, index) => authoritiesOf(one, `tlsOptions.ca[${index}]`))
    : authoritiesOf(ca as TlsMaterial, 'tlsOptions.ca')
  return [...new Set(all)]
}
