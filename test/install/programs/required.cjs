const { report, usesOf } = require('./uses.cjs')

void report(usesOf(require('undici-layers'), require('undici')))
