// Server-sent events from a POST. Each is written only when the one before it was read, so buffering would hang.
import assert from 'node:assert/strict'
import type { ServerResponse } from 'node:http'
import { eventsOf } from './recipes/events.ts'
import { closeOf, listen } from './support/loopback.ts'

const responses: ServerResponse[] = []
const latest = (): ServerResponse => responses.at(-1) ?? assert.fail('no request has arrived')
const url = await listen((_request, response) => {
  if (responses.push(response) === 1) response.writeHead(429).end()
  else response.writeHead(200, { 'content-type': 'text/event-stream' }).write(': hello\n\nevent: word\ndata: One\n\n')
})

const words: string[] = []
for await (const { event, data } of eventsOf(url, { prompt: 'Count' })) {
  if (words.push(`${event}: ${data}`) === 1) latest().end('event: word\ndata: two\n\n')
}
assert.deepEqual([words, responses.length], [['word: One', 'word: two'], 2])

// Leaving early closes the connection.
const left = eventsOf(url, {})
await left.next()
await Promise.all([closeOf(latest()), left.return()])

// A stream that breaks is an error, and the POST is not sent again.
const broken = eventsOf(url, {})
await broken.next()
latest().destroy()
await assert.rejects(broken.next(), TypeError)
assert.equal(responses.length, 4)
console.log(words.join('\n'))
