import { context, metrics, propagation, trace } from '@opentelemetry/api'
import {
  AggregationTemporality,
  type DataPoint,
  type Histogram,
  InMemoryMetricExporter,
  MeterProvider,
  PeriodicExportingMetricReader,
} from '@opentelemetry/sdk-metrics'
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-node'
import { onTestFinished } from 'vitest'

/** The real SDK with in-memory exporters. `register` makes it the global one until the test ends. */
export function startSdk({ register = true } = {}) {
  const spanExporter = new InMemorySpanExporter()
  const tracerProvider = new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(spanExporter)] })
  const exporter = new InMemoryMetricExporter(AggregationTemporality.CUMULATIVE)
  const meterProvider = new MeterProvider({ readers: [new PeriodicExportingMetricReader({ exporter })] })
  if (register) {
    tracerProvider.register()
    metrics.setGlobalMeterProvider(meterProvider)
  }
  onTestFinished(async () => {
    for (const api of [trace, metrics, context, propagation]) api.disable()
    await meterProvider.shutdown()
  })

  async function points(name) {
    await meterProvider.forceFlush()
    const all =
      exporter
        .getMetrics()
        .at(-1)
        ?.scopeMetrics.flatMap((scope) => scope.metrics) ?? []
    return all
      .filter(({ descriptor }) => descriptor.name === name)
      .flatMap(({ dataPoints }) => dataPoints as DataPoint<Histogram>[])
  }
  return { tracerProvider, meterProvider, points, spans: () => spanExporter.getFinishedSpans() }
}
