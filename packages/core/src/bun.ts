// Only the build for Bun has this file. There the name `undici` is a stub of Bun's own, which ignores dispatchers, so
// that build imports the installed undici by its file. A program that composes on the stub is told to do the same.
import * as stub from 'undici'
import { LayerError } from './errors/errors.ts'

function compose(): never {
  const problem = "Bun replaces the module 'undici' with a stub that ignores dispatchers, so it cannot run layers."
  throw new LayerError(`${problem} Import all that you use of undici from 'undici/index.js'.`, {
    code: 'ERR_LAYER_UNSUPPORTED',
  })
}

for (const { prototype } of [stub.Dispatcher, stub.ProxyAgent, stub.EnvHttpProxyAgent, stub.MockAgent]) {
  if (!('compose' in prototype)) Object.assign(prototype, { compose })
}
