export interface Group {
  id: string
  title: string
  /** The first is what the others are compared with. */
  contenders: string[]
  /** The ratio that a contender should stay within: at most, for CPU time; at least, for throughput. */
  targets?: Record<string, number>
  by?: 'rate'
  /** What it changes in the usual plan. */
  plan?: { rounds?: number; warmUpMs: number }
}

/** These make fewer calls a second through more code, so the compiler needs longer. */
const SLOW_TO_WARM = { warmUpMs: 10_000 }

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
      'an Agent that lets go',
      'retry + redirect + cache, after a bare Agent',
      'eight layers, after a bare Agent',
    ],
    targets: { 'retry + redirect + cache': 1.1, 'eight layers': 1.2 },
  },
  {
    id: 'memory',
    title: 'A hit in memory',
    contenders: [
      "undici's memory hit",
      'memory hit',
      'the floor',
      "axios-cache-interceptor's hit",
      'memory hit, after a bare Agent',
    ],
    targets: { 'memory hit': 0.5 },
  },
  {
    id: 'stores',
    title: 'A hit in a store',
    contenders: ["undici's SQLite hit", 'SQLite hit', 'Redis hit', "make-fetch-happen's hit, on disk"],
    targets: { 'SQLite hit': 0.5 },
  },
  {
    id: 'binary',
    title: 'A hit in SQLite, on a body that undici does not compress',
    contenders: ["undici's SQLite hit, binary", 'SQLite hit, binary'],
  },
  {
    id: 'logging',
    title: 'Logging to a null stream',
    contenders: ['pino by hand', 'logging on', 'logging on, after a bare Agent'],
    targets: { 'logging on': 1.15 },
  },
  {
    id: 'pin',
    title: 'A kept-alive TLS connection',
    contenders: ['unpinned TLS', 'pinned TLS', 'pinned TLS, after a bare Agent'],
    targets: { 'pinned TLS': 1.05 },
  },
  {
    id: 'download',
    title: 'A download of 1 GiB',
    contenders: ['bare download', 'download through all 17 layers'],
    targets: { 'download through all 17 layers': 0.95 },
    by: 'rate',
    // A round is a whole download, and the first few are slow.
    plan: { rounds: 6, warmUpMs: 7000 },
  },
  {
    id: 'clients',
    title: 'Other clients, on a response that cannot be stored',
    contenders: ['bare Agent', 'got', 'ky', 'axios + axios-retry + axios-cache-interceptor', 'make-fetch-happen'],
    plan: SLOW_TO_WARM,
  },
  {
    id: 'fetch',
    title: 'fetch',
    contenders: ['plain fetch', 'fetch, retry + redirect + cache', 'createFetch, retry + redirect + cache'],
    plan: SLOW_TO_WARM,
  },
  { id: 'entries', title: 'Hits as the cache grows', contenders: ['100 entries', '100,000 entries'] },
  { id: 'mounts', title: 'Calls as the mounts grow, with no network', contenders: ['10 mounts', '1,000 mounts'] },
]
