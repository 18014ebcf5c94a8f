const { usesOf } = require('./uses.cjs')

for (const [name, use] of Object.entries(usesOf(require('undici-layers'), require('undici')))) test(name, use)
