import { request } from 'undici'
import { expect, test } from 'vitest'
import { serve } from '../../../test/support/servers.ts'
import { entry, offline, recordAndReplay, tempFile, textOf } from './recording.ts'

const URL = 'http://127.0.0.1:1/'

test('a 304 answers only a request that has a condition', async () => {
  const headers = [{ name: 'If-None-Match', value: '"1"' }]
  const path = tempFile([entry(URL, '', { request: { headers }, response: { status: 304 } }), entry(URL, 'whole')])
  const dispatcher = offline({ path })
  expect(await textOf(dispatcher, URL)).toBe('whole')
  await expect(
    textOf(offline({ path: tempFile([entry(URL, '', { response: { status: 304 } })]) }), URL),
  ).rejects.toThrow('is a 304')
  expect((await request(URL, { dispatcher, headers: { 'if-none-match': '"1"' } })).statusCode).toBe(304)
})

test('text that a browser has converted to UTF-8 is labelled so', async () => {
  const response = { headers: [{ name: 'Content-Type', value: 'text/plain; charset=ISO-8859-1' }] }
  const { headers, body } = await request(URL, {
    dispatcher: offline({ path: tempFile([entry(URL, 'é', { response })]) }),
  })
  expect([headers['content-type'], await body.text()]).toEqual(['text/plain; charset=utf-8', 'é'])
})

test('a download that failed in the browser does not replay as an empty success', async () => {
  const path = tempFile([entry(URL, undefined, { response: { _error: 'net::ERR_CONTENT_LENGTH_MISMATCH' } })])
  await expect(textOf(offline({ path }), URL)).rejects.toThrow('ERR_CONTENT_LENGTH_MISMATCH')
})

test('uploads that differ only in the name of the file each get their own answer', async () => {
  const { origin } = await serve((_request, response, number) => response.end(`answer ${number}`))
  const { replayed } = await recordAndReplay(async ({ fetch, isReplay }) => {
    const answers: string[] = []
    for (const name of isReplay ? ['b.txt', 'a.txt'] : ['a.txt', 'b.txt']) {
      const body = new FormData()
      body.append('file', new Blob(['same']), name)
      answers.push(await (await fetch(origin, { method: 'POST', body })).text())
    }
    return answers
  })
  expect(replayed).toEqual(['answer 2', 'answer 1'])
})
