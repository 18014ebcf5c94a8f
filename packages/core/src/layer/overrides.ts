import { interrupt } from '../call/protocol.ts'
import { LayerRequest, type RequestFields } from '../call/request.ts'
import { refuse } from '../options/check.ts'
import type { Overrides } from '../options/layer-options.ts'
import { ambientOverrides, checkOverrides, withComposed } from '../options/override-chain.ts'
import { rankOf } from '../options/slots.ts'
import type { Stage } from './stage.ts'

/** The stage that adds `overrides` to every request that passes it. */
export function overrideStage(overrides: Overrides): Stage {
  const set = checkOverrides(overrides, 'override')
  return {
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
  }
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
