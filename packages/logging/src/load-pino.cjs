// CommonJS, because only require() is synchronous, waits until it is called, and is followed by bundlers.
exports.loadPino = () => require('pino')
