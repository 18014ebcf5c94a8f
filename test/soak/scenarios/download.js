import { Agent } from 'undici'
import { fullStack } from '../full-stack.js'
import { download, measureTransfer, TRANSFER_BYTES } from '../transfer.js'

export const run = (scale) => measureTransfer(download, new Agent().compose(fullStack().all), scale(TRANSFER_BYTES))
