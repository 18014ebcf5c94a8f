// The links of a Markdown page that lead to other files.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { dirname, join, relative, resolve } from 'node:path'

/** Code is matched too, so that what looks like a link inside it is passed over. */
const LINK = /^ *```[^]*?^ *```|`[^`\n]*`|(\]\(|^\[[^\]]+\]: |\b(?:src|href)=")(?![a-z]+:)([^\s)"#]*)(#[^\s)"]*)?/gm

/** Passes the path of each relative link through `change`. */
export function mapLinks(page: string, change: (path: string, fragment: string) => string): string {
  return page.replace(LINK, (all, lead?: string, path: string = '', fragment: string = '') =>
    lead === undefined ? all : lead + change(path, fragment) + fragment,
  )
}

/** The file or folder that each relative link in a page leads to, with its fragment. */
export function linksOf(file: string): [target: string, fragment: string][] {
  const links: [string, string][] = []
  mapLinks(readFileSync(file, 'utf8'), (path, fragment) => {
    links.push([path ? resolve(dirname(file), decodeURI(path)) : file, fragment.slice(1)])
    return path
  })
  return links
}

/** The links in the pages under `folder` that lead out of it, or to a file or a heading that is not there. */
export function deadLinksIn(folder: string): string[] {
  const pages = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.md'))
  return pages.flatMap((page) =>
    linksOf(join(folder, page))
      .filter(([target, fragment]) => relative(folder, target).startsWith('..') || !leadsSomewhere(target, fragment))
      .map(([target, fragment]) => `${page} links to ${relative(folder, target)}${fragment && `#${fragment}`}`),
  )
}

function leadsSomewhere(target: string, fragment: string): boolean {
  if (!existsSync(target)) return false
  if (fragment === '' || !target.endsWith('.md') || !statSync(target).isFile()) return true
  const headings = readFileSync(target, 'utf8').match(/(?<=^#+ ).*/gm) ?? []
  const anchors = headings.map((text) =>
    text
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  )
  // A repeated heading gets a number.
  return anchors.includes(fragment) || anchors.includes(fragment.replace(/-\d+$/, ''))
}
