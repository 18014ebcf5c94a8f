import type { SharedLimiter } from './options.ts'

/** How soon to ask again about a key that is blocked with no end. */
const POLL_MS = 1000

/** A key of its own: blocking the counter would replace its window, and a short pause would then reset a long one. */
const pauseKeyOf = (key: string): string => `paused ${key}`

/** Takes a point. Gives 0 if a request may start, else the milliseconds after which to ask again. */
export async function takePoint(limiter: SharedLimiter, key: string): Promise<number> {
  const [pausedMs, refusedMs] = await Promise.all([pauseLeft(limiter, key), consume(limiter, key)])
  return Math.max(pausedMs, refusedMs)
}

/** Has other processes pause too, unless they already do for longer. */
export async function sharePause(limiter: SharedLimiter, key: string, ms: number): Promise<void> {
  if (!limiter.get || !limiter.block || (await pauseLeft(limiter, key)) >= ms) return
  await limiter.block(pauseKeyOf(key), Math.ceil(ms / 1000))
}

async function pauseLeft(limiter: SharedLimiter, key: string): Promise<number> {
  const pause = limiter.block && (await limiter.get?.(pauseKeyOf(key)))
  return Math.max(pause?.msBeforeNext ?? 0, 0)
}

async function consume(limiter: SharedLimiter, key: string): Promise<number> {
  try {
    await limiter.consume(key)
    return 0
  } catch (rejection) {
    const waits = waitsIn(rejection)
    if (waits.length === 0) throw rejection
    return Math.max(...waits.map((ms) => (ms < 0 ? POLL_MS : ms + 1)))
  }
}

/** A limiter refuses by rejecting with a result in place of an Error. A union gives one for each limiter that refused. */
function waitsIn(rejection: unknown): number[] {
  if (typeof rejection !== 'object' || rejection === null || rejection instanceof Error) return []
  const results: unknown[] = [rejection, ...(Object.values(rejection) as unknown[])]
  return results
    .map((result) => (result as { msBeforeNext?: unknown } | null | undefined)?.msBeforeNext)
    .filter((ms): ms is number => Number.isFinite(ms))
}
