import { File, FormData } from 'formdata-node'
import { request } from 'undici'
import { createFetch, retry } from 'undici-layers'
import { expect, test } from 'vitest'
import { agentWith, serve } from '../support/servers.ts'

const SENDERS = {
  request: (url, dispatcher, body) => request(url, { dispatcher, method: 'PUT', body }),
  createFetch: (url, dispatcher, body) => createFetch(dispatcher)(url, { method: 'PUT', body }),
}

test.each(Object.keys(SENDERS))("%s sends the bytes of formdata-node's files, on a retry too", async (sender) => {
  const server = await serve((_request, response, number) => response.writeHead(number === 1 ? 503 : 200).end())
  const form = new FormData()
  form.append('upload', new File(['the real content'], 'a.txt', { type: 'text/plain' }))
  await SENDERS[sender](server.origin, agentWith(retry({ backoff: { initial: 1 } })), form)
  expect(server.requests).toHaveLength(2)
  for (const { body, headers } of server.requests) {
    const sent = (await new Response(body, { headers: headers as never }).formData()).get('upload') as globalThis.File
    expect([sent.name, await sent.text(), headers['content-length']]).toEqual([
      'a.txt',
      'the real content',
      `${body.length}`,
    ])
  }
})
