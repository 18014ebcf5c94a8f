import { EventSourceParserStream } from 'eventsource-parser/stream'
import { Agent } from 'undici'
import { createFetch, raiseForStatus, retry, stack, timeout } from 'undici-layers'

const fetch = createFetch(
  new Agent().compose(
    stack(retry({ rejectedStatuses: [429] }), timeout({ attempt: '30s', read: '1m' }), raiseForStatus()),
  ),
)

export async function* eventsOf(url: string, question: unknown) {
  const { body } = await fetch(url, {
    method: 'POST',
    headers: { accept: 'text/event-stream', 'content-type': 'application/json' },
    body: JSON.stringify(question),
  })
  if (body) yield* body.pipeThrough(new TextDecoderStream()).pipeThrough(new EventSourceParserStream())
}
