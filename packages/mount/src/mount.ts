import { defineLayer, type Layer } from '@undici-layers/core'
import { type MountOptions, parseTable } from './options.ts'
import { overlay } from './table.ts'

/**
 * Sends each request to the dispatcher, or through the layers, mounted at the longest prefix of its URL.
 * A request that matches none goes on as if there were no mount.
 *
 * @example
 * const dispatcher = new Agent().compose(
 *   mount({ 'https://pay.example.com/v2/': new Agent({ connect: { cert, key } }), 'http://': [logging()] }),
 * )
 */
export function mount(mounts: MountOptions = {}): Layer {
  return defineLayer({
    name: 'mount',
    // Parsed here and not in `parse`, so that a request that overrides one prefix does not pay for all the others.
    options: { table: parseTable(mounts) },
    merge: ({ table }, override) => ({ table: overlay(table, parseTable(override)) }),
    upgrades: true,
    cannotBypass: {
      pin: 'requests to a mounted dispatcher would skip the pins',
      redirect: 'a hop would not be matched against the mounts',
    },
    handle(request, receiver, next, { table }) {
      for (const { target: route } of table.match(request.origin, request.path)) {
        const send = route(request, next)
        if (send) return send(request, receiver)
      }
      next(request, receiver)
    },
  })
}
