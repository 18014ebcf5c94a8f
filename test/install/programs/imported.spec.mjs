import * as undici from 'undici'
import * as layers from 'undici-layers'
import { usesOf } from './uses.cjs'

for (const [name, use] of Object.entries(usesOf(layers, undici))) test(name, use)
