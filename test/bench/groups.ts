export interface Group {
  id: string
  title: string
  /** The first is what the others are compared with. */
  contenders: string[]
  /** The ratio that a contender should stay within: at most, for CPU time; at least, for throughput. */
  targets?: Record<string, number>
  by?: 'rate'
}

export const groups: Group[] = [
  {
    id: 'uncached',
    title: 'A response that cannot be stored',
    contenders: [
      'bare Agent',
      'retry + redirect + cache',
      'eight layers',
      'all 17 layers',
      "undici's retry + redirect + cache",
    ],
    targets: { 'retry + redirect + cache': 1.1, 'eight layers': 1.2 },
  },
  {
    id: 'memory',
    title: 'A hit in memory',
    contenders: ["undici's memory hit", 'memory hit', 'the floor', "axios-cache-interceptor's hit"],
    targets: { 'memory hit': 0.5 },
  },
  {
    id: 'stores',
    title: 'A hit in a store',
    contenders: ["undici's SQLite hit", 'SQLite hit', 'Redis hit', "make-fetch-happen's hit, on disk"],
    targets: { 'SQLite hit': 0.5 },
  },
  {
    id: 'logging',
    title: 'Logging to a null stream',
    contenders: ['pino by hand', 'logging on'],
    targets: { 'logging on': 1.15 },
  },
  {
    id: 'pin',
    title: 'A kept-alive TLS connection',
    contenders: ['unpinned TLS', 'pinned TLS'],
    targets: { 'pinned TLS': 1.05 },
  },
  {
    id: 'download',
    title: 'A download of 1 GiB',
    contenders: ['bare download', 'download through all 17 layers'],
    targets: { 'download through all 17 layers': 0.95 },
    by: 'rate',
  },
  {
    id: 'clients',
    title: 'Other clients, on a response that cannot be stored',
    contenders: ['bare Agent', 'got', 'ky', 'axios + axios-retry + axios-cache-interceptor', 'make-fetch-happen'],
  },
  { id: 'fetch', title: 'fetch', contenders: ['plain fetch', 'createFetch, retry + redirect + cache'] },
  { id: 'entries', title: 'Hits as the cache grows', contenders: ['100 entries', '100,000 entries'] },
  { id: 'mounts', title: 'Calls as the mounts grow, with no network', contenders: ['10 mounts', '1,000 mounts'] },
]
