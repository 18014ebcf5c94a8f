import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'

const root = join(import.meta.dirname, '..')
const read = (...path) => readFileSync(join(root, ...path), 'utf8')

const sources = readdirSync(join(root, 'packages')).flatMap((name) =>
  readdirSync(join(root, 'packages', name, 'src'), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => ({ name, text: read('packages', name, 'src', file) })),
)

/** A code that is put together, as `ERR_LAYER_TLS_${fault}` is, takes its endings from the union in the same file. */
function codesIn(text) {
  const union = /'[A-Z_]+'(?:\s+\| '[A-Z_]+')+/.exec(text)?.[0]
  const endings = union?.match(/[A-Z_]+/g) ?? ['(no union names its endings)']
  return [...text.matchAll(/\b(?:ERR_)?LAYER_[A-Z\d_]*(\$\{)?/g)].flatMap(([code, isTemplate]) => {
    if (isTemplate) return endings.map((ending) => code.replace('${', ending))
    // A bare prefix is a test for any layer's error.
    return code.endsWith('_') ? [] : [code]
  })
}

/** Each option of the exported `…Options` interfaces, with its doc comment. */
function optionsIn(text) {
  return [...text.matchAll(/^export interface (\w+Options)\b.*\{\n([^]*?)^\}/gm)].flatMap(([, owner, body]) =>
    [...body.matchAll(/^( {2}\/\*\*(?:(?!\*\/)[^])*\*\/\n)? {2}(?:readonly )?\[?(\w+)/gm)].map(
      ([, comment = '', option]) => ({ owner, option, comment }),
    ),
  )
}

const rows = [...read('docs', 'errors.md').matchAll(/^\| `(\w*LAYER_\w+)` *\|([^|]+)\|([^|]+)\|/gm)].map(
  ([, code, type, name]) => ({ code, type: /`(\w+)`/.exec(type)?.[1], name: /[a-z\d-]+/.exec(name)?.[0] }),
)

test('docs/errors.md has one row for each code in the source, in order, and no other', () => {
  const codes = new Set(sources.flatMap(({ text }) => codesIn(text)))
  expect(rows.map(({ code }) => code)).toEqual([...codes].toSorted((a, b) => (a < b ? -1 : 1)))
})

test('docs/errors.md gives each code the package and the class that have it', () => {
  const misplaced = rows.filter(({ code, type, name }) => {
    const texts = sources.filter((source) => source.name === name).map(({ text }) => text)
    const hasCode = texts.some((text) => codesIn(text).includes(code))
    return !hasCode || (type !== undefined && !texts.some((text) => text.includes(`class ${type} extends`)))
  })
  expect(misplaced).toEqual([])
})

test('each option has a doc comment that gives its default, or says that it is required', () => {
  // TlsConnectOptions is what tlsOptions() returns. Nobody writes one.
  const options = sources.flatMap(({ text }) => optionsIn(text)).filter(({ owner }) => owner !== 'TlsConnectOptions')
  const names = (list) => list.map(({ owner, option }) => `${owner}.${option}`)
  expect(names(options)).toEqual(expect.arrayContaining(['RetryOptions.backoff', 'HooksOptions.context']))
  expect(names(options.filter(({ comment }) => !/@default [^\s*]|\bRequired\b/.test(comment)))).toEqual([])
})

const pages = [
  'README.md',
  'SECURITY.md',
  ...readdirSync(join(root, 'docs')).flatMap((file) => (file.endsWith('.md') ? [join('docs', file)] : [])),
  ...readdirSync(join(root, 'packages')).map((name) => join('packages', name, 'README.md')),
]

/** The names that the prose of a page has at the start of a code span. A use in an example explains nothing. */
const explained = new Set(
  pages.flatMap((page) => {
    const prose = read(page).replaceAll(/^```[^]*?^```/gm, '')
    return [...prose.matchAll(/`(?:new )?(\w*)[^`]*`/g)].map(([, name]) => name)
  }),
)

/** The source that an import in `file` names. Another library has none here. */
function resolveFrom(file, specifier) {
  if (specifier.startsWith('.')) return join(dirname(file), specifier)
  return specifier === '@undici-layers/core' ? join('packages', 'core', 'src', 'index.ts') : undefined
}

/** What a file exports, followed through its re-exports, with whether the declaration has a doc comment. */
function exportsOf(file) {
  if (file === undefined) return []
  const text = read(file)
  const declarations = text.matchAll(
    /(\*\/\n(?:\/\/.*\n)*)?^export (?:abstract |async )?(?:function\*?|class|const|let|interface|type) (\w+)/gm,
  )
  const own = [...declarations].map(([, comment, name]) => ({ name, file, hasComment: comment !== undefined }))
  const passedOn = [...text.matchAll(/^export (?:type )?(?:\{([^}]*)\}|\*)(?: from '([^']+)')?/gm)].flatMap(
    ([, list, from]) => {
      const declared = from === undefined ? [] : exportsOf(resolveFrom(file, from))
      if (list === undefined) return declared
      return [...list.matchAll(/(?:type )?(\w+)(?: as (\w+))?/g)].map(([, inner, name = inner]) => {
        const found = declared.find((entry) => entry.name === inner)
        return { name, file: found?.file ?? file, hasComment: found?.hasComment ?? false }
      })
    },
  )
  return [...own, ...passedOn]
}

test('each export is explained on a page or in its doc comment', () => {
  const exported = readdirSync(join(root, 'packages')).flatMap((name) =>
    readdirSync(join(root, 'packages', name, 'src'), { recursive: true, encoding: 'utf8' })
      .filter((file) => /(?:^|[\\/])index\.ts$/.test(file))
      .flatMap((file) => exportsOf(join('packages', name, 'src', file))),
  )
  expect(exported.map(({ name }) => name)).toEqual(expect.arrayContaining(['retry', 'Relay', 'layerContract']))
  const unexplained = exported.filter(({ name, hasComment }) => !hasComment && !explained.has(name))
  expect(unexplained.map(({ file, name }) => `${file} ${name}`)).toEqual([])
})
