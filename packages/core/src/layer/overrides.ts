import { interrupt } from '../flow/protocol.ts'
import { LayerRequest, type RequestFields } from '../message/request.ts'
import { refuse } from '../options/check.ts'
import type { Overrides } from './layer-options.ts'
import { type Layer, layerOf } from './layer.ts'
import { rankOf } from './order.ts'
import { ambientOverrides, checkOverrides, withComposed } from './override-chain.ts'

/**
 * Overrides the layers beneath it for every request: for callers that cannot pass `layers`, such as plain `fetch`.
 *
 * @example
 * await fetch(url, { dispatcher: dispatcher.compose(override({ cache: false })) })
 */
export function override(overrides: Overrides): Layer {
  const set = checkOverrides(overrides, 'override')
  return layerOf([
    {
      name: 'override',
      rank: rankOf('override'),
      connect: (next) => (request, receiver) => {
        try {
          const chain = withComposed(request.overrides, set)
          next(new LayerRequest({ ...(request as RequestFields), overrides: chain }), receiver)
        } catch (error) {
          interrupt(receiver, error)
        }
      },
    },
  ])
}

/**
 * Overrides layers for every request made while `work` runs, however deep inside other people's code.
 *
 * @example
 * await withOverrides({ cache: false }, () => someSdk.getUser())
 */
export function withOverrides<Result>(overrides: Overrides, work: () => Result): Result {
  const sets = [...(ambientOverrides.getStore()?.sets ?? []), checkOverrides(overrides, 'withOverrides')]
  if (typeof work !== 'function') refuse('the second argument of withOverrides', work, 'a function')
  return ambientOverrides.run({ sets, ambient: sets.length }, work)
}
