export function ipaddr(): typeof import('ipaddr.js')
