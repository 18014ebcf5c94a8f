import { type Prefix, segmentsOf } from './prefix.ts'

export interface Entry<Target> {
  readonly prefix: Prefix
  readonly target: Target
}

/** Finds the entries whose prefix matches a request, longest first. */
export interface Table<Target> {
  match(origin: string, path: string): readonly Entry<Target>[]
}

interface Branch<Target> {
  /** The entries at this branch and above it, longest first. */
  matches: readonly Entry<Target>[]
  readonly children: Map<string, Branch<Target>>
}

/** A tree with a level for each step of a prefix, so that a search costs the same however many entries there are. */
export function tableOf<Target>(entries: readonly Entry<Target>[]): Table<Target> {
  const root: Branch<Target> = { matches: [], children: new Map() }
  for (const entry of entries.toSorted((a, b) => a.prefix.length - b.prefix.length)) {
    const branch = entry.prefix.reduce(grow<Target>, root)
    branch.matches = [entry, ...branch.matches]
  }

  return {
    match(origin, path) {
      const scheme = root.children.get(origin.startsWith('https:') ? 'https:' : 'http:') ?? root
      let branch = scheme.children.get(origin)
      if (branch === undefined) return scheme.matches
      if (branch.children.size === 0) return branch.matches
      for (const segment of segmentsOf(path)) {
        const child: Branch<Target> | undefined = branch.children.get(segment)
        if (child === undefined) break
        branch = child
      }
      return branch.matches
    },
  }
}

/** One table over another, with no copy of either. Where both have a prefix, the upper one's entry stands. */
export function overlay<Target>(lower: Table<Target>, upper: Table<Target>): Table<Target> {
  return {
    match(origin, path) {
      const above = upper.match(origin, path)
      // Two prefixes that match one request and are equally long are the same prefix.
      const shown = lower
        .match(origin, path)
        .filter(({ prefix }) => !above.some((entry) => entry.prefix.length === prefix.length))
      return [...above, ...shown].sort((a, b) => b.prefix.length - a.prefix.length)
    },
  }
}

function grow<Target>(parent: Branch<Target>, step: string): Branch<Target> {
  let child = parent.children.get(step)
  if (child === undefined) parent.children.set(step, (child = { matches: parent.matches, children: new Map() }))
  return child
}
