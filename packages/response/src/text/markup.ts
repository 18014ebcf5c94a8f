/** As far as a browser looks (HTML §13.2.3.2). */
const PRESCAN_BYTES = 1024

/** The encoding that an HTML meta element or an XML declaration gives. */
export async function markupEncoding(bytes: Buffer, contentType: string | undefined): Promise<string | undefined> {
  const start = bytes.toString('latin1', 0, PRESCAN_BYTES)
  const isXml = start.startsWith('<?xml')
  const isHtml = contentType ? /^(?:text\/html|application\/xhtml)/i.test(contentType) : /^\s*</.test(start)
  if (!isHtml && !isXml) return undefined

  const { ResultType, Sniffer } = await import('encoding-sniffer/sniffer')
  const sniffer = new Sniffer()
  // Outside HTML, a meta element is only something that the document quotes.
  sniffer.write(bytes.subarray(0, isHtml ? PRESCAN_BYTES : start.indexOf('>') + 1))
  return sniffer.resultType === ResultType.DEFAULT ? undefined : sniffer.encoding.toLowerCase()
}
