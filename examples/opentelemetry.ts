// OpenTelemetry's undici instrumentation gives a span for each attempt, all under the caller's span.
import assert from 'node:assert/strict'
import { UndiciInstrumentation } from '@opentelemetry/instrumentation-undici'
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-node'
import { Agent, request } from 'undici'
import { retry } from 'undici-layers'
import { listen } from './support/loopback.ts'

const exporter = new InMemorySpanExporter()
const provider = new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] })
provider.register()
new UndiciInstrumentation().setTracerProvider(provider)

let requests = 0
const origin = await listen((_request, response) => response.writeHead(++requests < 3 ? 503 : 200).end())
const dispatcher = new Agent().compose(retry({ backoff: { initial: 10 } }))

const parentId = await provider.getTracer('example').startActiveSpan('checkout', async (span) => {
  await (await request(origin, { dispatcher })).body.dump()
  return span.spanContext().spanId
})
await provider.forceFlush()

const spans = exporter.getFinishedSpans()
const statuses = spans.map((span) => span.attributes['http.response.status_code'])
assert.deepEqual(statuses, [503, 503, 200])
assert.ok(spans.every((span) => span.parentSpanContext?.spanId === parentId))
console.log('One span for each attempt:', statuses.join(', '))
