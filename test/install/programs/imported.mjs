// Bun has a stub under the bare name.
import * as undici from 'undici/index.js'
import * as layers from 'undici-layers'
import { report, usesOf } from './uses.cjs'

await report(usesOf(layers, undici))
