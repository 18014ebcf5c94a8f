// CommonJS, because only require() is synchronous, waits until it is called, and is followed by bundlers.
/** @type {unknown} */
let library
exports.ipaddr = () => {
  library ??= require('ipaddr.js')
  return library
}
