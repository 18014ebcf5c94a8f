import { Agent } from 'undici'
import { download, measureTransfer, TRANSFER_BYTES, upload } from '../transfer.js'

const both = async (...given) => (await download(...given)) && upload(...given)

/** The download and the upload with no layer loaded, to compare with. */
export const run = (scale) => measureTransfer(both, new Agent(), scale(TRANSFER_BYTES))
