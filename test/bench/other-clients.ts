import { Agent } from 'node:http'
import type { Contender } from './work.ts'

const axios =
  (path: string): Contender =>
  async ({ http }) => {
    const client = (await import('axios')).default.create({ proxy: false, httpAgent: new Agent({ keepAlive: true }) })
    ;(await import('axios-retry')).default(client)
    const cached = (await import('axios-cache-interceptor')).setupCache(client)
    return async () => (await cached.get(http + path, { responseType: 'text' })).data.length
  }

const makeFetchHappen =
  (path: string): Contender =>
  async ({ http, folder }) => {
    const options = { cachePath: folder, retry: 3, maxSockets: 32, noProxy: '127.0.0.1' }
    const fetch = (await import('make-fetch-happen')).default.defaults(options)
    return async () => (await (await fetch(http + path)).text()).length
  }

export const otherClients: Record<string, Contender> = {
  // With no cache: got's adds a listener for every call, and slows down as they pile up.
  async got({ http }) {
    const client = (await import('got')).default.extend({ agent: { http: new Agent({ keepAlive: true }) } })
    return async () => (await client(`${http}/plain`)).body.length
  },
  async ky({ http }) {
    const { default: ky } = await import('ky')
    return async () => (await ky(`${http}/plain`).text()).length
  },
  'axios + axios-retry + axios-cache-interceptor': axios('/plain'),
  'make-fetch-happen': makeFetchHappen('/plain'),
  "axios-cache-interceptor's hit": axios('/fresh'),
  "make-fetch-happen's hit, on disk": makeFetchHappen('/fresh'),
}
