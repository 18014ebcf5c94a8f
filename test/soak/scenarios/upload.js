import { Agent } from 'undici'
import { fullStack } from '../full-stack.js'
import { upload, measureTransfer, TRANSFER_BYTES } from '../transfer.js'

export const run = (scale) => measureTransfer(upload, new Agent().compose(fullStack().all), scale(TRANSFER_BYTES))
