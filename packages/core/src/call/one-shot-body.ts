import { PassThrough, type Readable } from 'node:stream'
import { BodyNotReplayableError } from '../errors/errors.ts'
import { invalidArgument, requestAborted } from '../http/transport-errors.ts'

type Source = Readable | Iterable<unknown> | AsyncIterable<unknown>

const ignore = (): void => {}

/** What `open` made, as opposed to a caller's own source. */
const metered = new WeakSet<object>()
/** The bodies made of one stream: one for each run of layers, which under undici 7 may be one for each layer. */
const hearers = new WeakMap<Readable, ((error: unknown) => void)[]>()

/** Whether what undici was given stops when its attempt is overtaken or its call is over. */
export function isMetered(sent: unknown): boolean {
  return metered.has(sent as object)
}

export function isOneShot(value: unknown): value is Source {
  if (typeof value !== 'object' || value === null) return false
  return isStream(value) || Symbol.asyncIterator in value || Symbol.iterator in value
}

/**
 * A stream or generator, recorded while it is sent. A later attempt gets the recording and then the rest of the
 * source, so an upload that broke halfway can be sent again without having been buffered first.
 */
export class OneShotBody {
  readonly length = undefined
  readonly type = undefined
  readonly bytes = undefined
  readonly blob = undefined
  readonly #source: Source
  #iterator: Iterator<unknown> | AsyncIterator<unknown> | undefined
  readonly #observers: { listener: (chunk: Buffer) => void; onEnd: (() => void) | undefined }[] = []
  #maxBytes = 0
  #bytesRead = 0
  /** Every chunk read so far, or undefined once one of them was let go. */
  #recording: Buffer[] | undefined = []
  /** The chunks that the current attempt, or the coming one, has yet to take. */
  #backlog: Buffer[] = []
  #sending = false
  #handedOver = false
  #pulling: Promise<void> | undefined
  #ended = false
  #failure: { error: unknown } | undefined

  constructor(source: Source) {
    this.#source = source
    // A stream may fail before anything reads it. Unheard, that would crash the process.
    if (isStream(source)) onFailure(source, (error) => (this.#failure ??= { error }))
  }

  get replayable(): boolean {
    return this.#failure === undefined && (!this.#sending || this.#recording !== undefined)
  }

  get failed(): boolean {
    return this.#failure !== undefined
  }

  record(maxBytes: number): void {
    this.#maxBytes = Math.max(this.#maxBytes, maxBytes)
  }

  observe(listener: (chunk: Buffer) => void, onEnd?: () => void): void {
    for (const chunk of this.#recording ?? this.#backlog) listener(chunk)
    if (this.#ended) onEnd?.()
    else this.#observers.push({ listener, onEnd })
  }

  rewind(): boolean {
    if (!this.replayable) return false
    if (this.#sending) this.#backlog = [...(this.#recording ?? [])]
    this.#sending = false
    return true
  }

  async read(maxBytes: number): Promise<Buffer | undefined> {
    if (this.#failure) throw this.#failure.error
    if (!this.rewind()) return undefined
    this.record(maxBytes)
    while (!this.#ended && this.#bytesRead <= maxBytes) await this.#pull()
    return this.#bytesRead <= maxBytes ? Buffer.concat(this.#backlog) : undefined
  }

  open(): unknown {
    if (this.#failure) throw this.#failure.error
    if (!this.rewind()) throw new BodyNotReplayableError()
    this.#sending = true
    // A stream is never handed over: Node's HTTP/2 client can spin until it is out of memory when a request that a
    // stream is piped into is aborted.
    if (this.#maxBytes > 0 || this.#observers.length > 0 || this.#iterator || isStream(this.#source)) {
      const attempt = { backlog: this.#backlog, started: false }
      const chunks = { [Symbol.asyncIterator]: () => this.#send(attempt) }
      metered.add(chunks)
      return chunks
    }
    this.#handedOver = true
    this.#recording = undefined
    return this.#source
  }

  close(): void {
    this.#recording = undefined
    if (this.#ended || this.#handedOver) return
    this.#failure ??= { error: requestAborted() }
    if (isStream(this.#source)) this.#source.destroy?.()
    else this.#stopIterator().catch(ignore)
  }

  async *#send(attempt: { backlog: Buffer[]; started: boolean }): AsyncGenerator<Buffer> {
    // undici 7's own retry and redirect read a body a second time, and would send a spent generator as an empty one.
    if (attempt.started) throw new BodyNotReplayableError()
    attempt.started = true
    const { backlog } = attempt
    // An overtaken attempt throws. If it returned, the server would take a short body for a whole one.
    while (backlog === this.#backlog) {
      const chunk = backlog.shift()
      if (chunk) yield chunk
      else if (this.#ended) return
      else await this.#pull()
    }
    throw requestAborted()
  }

  /** Attempts share one pending read, so the chunk that an overtaken attempt asked for is not lost. */
  #pull(): Promise<void> {
    return (this.#pulling ??= this.#readChunk().finally(() => (this.#pulling = undefined)))
  }

  async #readChunk(): Promise<void> {
    try {
      if (this.#failure) throw this.#failure.error
      const result = await (this.#iterator ??= iterate(this.#source)).next()
      if (!result.done) return this.#keep(result.value)
      this.#ended = true
      for (const { onEnd } of this.#observers) onEnd?.()
    } catch (error) {
      this.#failure ??= { error }
      throw error
    }
  }

  #keep(value: unknown): void {
    if (typeof value !== 'string' && !ArrayBuffer.isView(value)) {
      throw invalidArgument('a chunk of the request body must be a string or bytes')
    }
    // A recorded chunk is a copy, because a producer may fill the same buffer again.
    const bytes = typeof value === 'string' ? value : Buffer.from(value.buffer, value.byteOffset, value.byteLength)
    const chunk = typeof bytes === 'string' || this.#recording !== undefined ? Buffer.from(bytes) : bytes
    if (chunk.length === 0) return
    this.#bytesRead += chunk.length
    if (this.#bytesRead > this.#maxBytes) this.#recording = undefined
    this.#recording?.push(chunk)
    this.#backlog.push(chunk)
    for (const { listener } of this.#observers) listener(chunk)
  }

  async #stopIterator(): Promise<void> {
    await (this.#iterator ?? iterate(this.#source)).return?.()
  }
}

/** Adds one listener to the stream however often it is called, since Node warns of more than ten. */
function onFailure(stream: Readable, hear: (error: unknown) => void): void {
  const known = hearers.get(stream)
  if (known) return void known.push(hear)
  const all = [hear]
  hearers.set(stream, all)
  stream.on('error', (error) => all.forEach((each) => each(error)))
}

function isStream(value: object): value is Readable {
  return typeof (value as Readable).pipe === 'function' && typeof (value as Readable).on === 'function'
}

function iterate(source: Source): Iterator<unknown> | AsyncIterator<unknown> {
  if (Symbol.asyncIterator in source) return source[Symbol.asyncIterator]()
  if (!isStream(source)) return source[Symbol.iterator]()
  // An old-style stream, such as the form-data package makes, can only be piped.
  const modern = new PassThrough()
  source.on('error', (error) => modern.destroy(error)).pipe(modern)
  return modern[Symbol.asyncIterator]()
}
