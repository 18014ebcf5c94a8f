import { encodingNamed } from './labels.ts'

/** As far as a browser looks before it begins to parse (HTML §13.2.3.2). */
const PRESCAN_BYTES = 1024
/** A browser's parser still obeys a meta element that comes later (HTML §13.2.3.4). */
const PARSED_BYTES = 64 * 1024

const XML_DECLARATION = /^\s*<\?xml\s[^>]*?\bencoding\s*=\s*(["'])([^"'>]*)\1/
const OPENS_JSON = /^[\s[]*(?:[{[]\s*"|\[\s*(?:-?\d[\d.e+-]*|true|false|null|\{\})\s*,)/
/** Elements whose content is text to the parser, whatever it looks like. */
const RAW_TEXT = /^(?:script|style|textarea|title|xmp|iframe|noembed|noframes|plaintext)$/

interface Tag {
  name: string
  attributes: Map<string, string>
}

/** The encoding that an HTML meta element or an XML declaration gives at the start of a body. */
export async function markupEncoding(bytes: Buffer, contentType: string | undefined): Promise<string | undefined> {
  const start = bytes.toString('latin1', 0, PRESCAN_BYTES)
  const meta = isHtml(start, contentType) ? await metaEncoding(tagsOf(start, false)) : undefined
  return meta ?? (await encodingInMarkup(XML_DECLARATION.exec(start)?.[2]))
}

/** The encoding of a meta element that comes too late for `markupEncoding`. */
export async function lateMetaEncoding(bytes: Buffer, contentType: string | undefined): Promise<string | undefined> {
  const start = bytes.toString('latin1', 0, PARSED_BYTES)
  return isHtml(start, contentType) ? metaEncoding(tagsOf(start, true)) : undefined
}

/** Each label that the markup has, whether or not it can be decoded. */
export function labelsInMarkup(bytes: Buffer, contentType: string | undefined): (string | undefined)[] {
  const start = bytes.toString('latin1', 0, PRESCAN_BYTES)
  const metas = isHtml(start, contentType) ? [...tagsOf(start, false)].filter(({ name }) => name === 'meta') : []
  return [...metas.map(({ attributes }) => labelOf(attributes)), XML_DECLARATION.exec(start)?.[2]]
}

/** Outside HTML, a meta element is only something that the document quotes. JSON is often sent as text/html. */
function isHtml(start: string, contentType: string | undefined): boolean {
  if (!contentType) return /^\s*<(?!\?xml)/.test(start) || (/^\s*</.test(start) && /<html[\s>]/i.test(start))
  return /^(?:text\/html|application\/xhtml)/i.test(contentType) && !OPENS_JSON.test(start)
}

async function metaEncoding(tags: Iterable<Tag>): Promise<string | undefined> {
  for (const { name, attributes } of tags) {
    const encoding = name === 'meta' ? await encodingInMarkup(labelOf(attributes)) : undefined
    if (encoding) return encoding
  }
  return undefined
}

function labelOf(attributes: Tag['attributes']): string | undefined {
  if (attributes.has('charset')) return attributes.get('charset')
  if (attributes.get('http-equiv') !== 'content-type') return undefined
  const found = /charset\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s;]*))/.exec(attributes.get('content') ?? '')
  return found?.[1] ?? found?.[2] ?? found?.[3]
}

async function encodingInMarkup(label: string | undefined): Promise<string | undefined> {
  const encoding = label ? await encodingNamed(label) : undefined
  // Markup that could be read as ASCII is not in UTF-16 or UTF-32, whatever it says.
  if (encoding?.startsWith('utf-')) return 'utf-8'
  return encoding === 'x-user-defined' ? 'windows-1252' : encoding
}

/** The tags that end within `source`, in lower case, without those in a comment or in the value of an attribute. */
function* tagsOf(source: string, skipsRawText: boolean): Generator<Tag, void> {
  const html = source.toLowerCase()
  const opening = /<!(?=--)[^]*?(?:-->|$)|<(meta(?=\/)|\/?[a-z][^\s>]*)|<[!/?][^>]*/g
  const attribute = /[\s/]*(?:(>)|([^\s/>][^\s/>=]*)(?:\s*=\s*(?:"([^"]*)"?|'([^']*)'?|([^\s>]*)))?)/y
  for (let opened = opening.exec(html); opened; opened = opening.exec(html)) {
    const name = opened[1]
    if (!name) continue
    const attributes = new Map<string, string>()
    attribute.lastIndex = opening.lastIndex
    let found = attribute.exec(html)
    for (; found?.[2]; found = attribute.exec(html)) {
      if (!attributes.has(found[2])) attributes.set(found[2], found[3] ?? found[4] ?? found[5] ?? '')
    }
    if (!found) return
    yield { name, attributes }
    const next = skipsRawText && RAW_TEXT.test(name) ? html.indexOf(`</${name}`, opened.index) : attribute.lastIndex
    if (next === -1) return
    opening.lastIndex = Math.max(next, attribute.lastIndex)
  }
}
