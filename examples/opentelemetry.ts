// telemetry() gives a span for each attempt and each cache hit, under the caller's span and with no secret in it.
import assert from 'node:assert/strict'
import { UndiciInstrumentation } from '@opentelemetry/instrumentation-undici'
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-node'
import { Agent, request } from 'undici'
import { cache, retry, stack } from 'undici-layers'
import { isTraced, telemetry } from 'undici-layers/telemetry'
import { listen } from './support/loopback.ts'

const exporter = new InMemorySpanExporter()
const provider = new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] })
provider.register()
// Only for a program that uses this instrumentation too: the hook keeps it from tracing the same requests again.
new UndiciInstrumentation({ ignoreRequestHook: isTraced }).setTracerProvider(provider)

let requests = 0
const origin = await listen((_request, response) =>
  response.writeHead(++requests < 3 ? 503 : 200, { 'cache-control': 'max-age=60' }).end(),
)
const dispatcher = new Agent().compose(
  stack(telemetry({ propagateTo: [origin] }), retry({ backoff: { initial: 10 } }), cache()),
)

const parentId = await provider.getTracer('example').startActiveSpan('checkout', async (span) => {
  const layers = { telemetry: { urlTemplate: '/users/{id}' } }
  for (const _ of [1, 2]) await (await request(`${origin}/users/7?api_key=secret`, { dispatcher, layers })).body.dump()
  return span.spanContext().spanId
})
await provider.forceFlush()

const spans = exporter.getFinishedSpans()
const rows = spans.map(({ name, attributes }) => [
  name,
  attributes['http.response.status_code'],
  attributes['http.request.resend_count'],
])
assert.deepEqual(rows, [
  ['GET /users/{id}', 503, undefined],
  ['GET /users/{id}', 503, 1],
  ['GET /users/{id}', 200, 2],
  ['cache hit', 200, undefined],
])
assert.ok(spans.every((span) => span.parentSpanContext?.spanId === parentId))
assert.ok(spans.every((span) => span.attributes['url.full'] === `${origin}/users/7?api_key=REDACTED`))
console.table(rows.map(([span, status, resends = 0]) => ({ span, status, resends })))
