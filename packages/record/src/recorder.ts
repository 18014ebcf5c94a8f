import { mkdir } from 'node:fs/promises'
import { dirname } from 'node:path'
import {
  FileFormatError,
  type LayerRequest,
  messageOf,
  printable,
  type Receiver,
  replaceFile,
} from '@undici-layers/core'
import { Capture, type Room } from './capture.ts'
import { emptyHar, FORMAT } from './har/format.ts'
import { readHar } from './har/read.ts'
import { type Entry, entriesOf, wordsOf } from './har/write.ts'
import type { Secrets } from './masking/secrets.ts'
import type { Settings } from './options.ts'

/** The recorders that hold calls which are in no file yet. */
const unsaved = new Set<Recorder>()
/** Saves take turns, because two recorders may append to one file. */
let saving: Promise<unknown> | undefined

/** Keeps calls in the order in which they began, and writes them to the file. */
export class Recorder {
  readonly settings: Settings
  readonly #secrets: Secrets
  readonly #room: Room
  readonly #captures: Capture[] = []
  #keepsFile: boolean

  constructor(settings: Settings, secrets: Secrets) {
    this.settings = settings
    this.#secrets = secrets
    this.#room = { maxBodyBytes: settings.maxBodyBytes, left: settings.maxFileBytes }
    this.#keepsFile = settings.mode !== 'record'
  }

  capture(request: LayerRequest, receiver: Receiver): Receiver {
    const capture = new Capture(request, receiver, this.#room)
    this.#captures.push(capture)
    if (unsaved.size === 0) process.on('beforeExit', warnOfUnsaved)
    unsaved.add(this)
    return capture
  }

  save(): Promise<void> {
    const saved = (saving ?? Promise.resolve()).then(() => this.#write())
    saving = saved.catch(() => {})
    return saved
  }

  async #write(): Promise<void> {
    const { path, maxBodyBytes, maxFileBytes } = this.settings
    // An empty file would make 'auto' replay from now on, though the test may only have been skipped.
    if (this.#captures.length === 0 && this.#keepsFile) return
    // If the save fails, close() rejects, and that is warning enough.
    forget(this)
    const calls = await Promise.all(this.#captures.map((capture) => capture.captured()))
    const added = entriesOf(calls, this.#secrets, maxBodyBytes)
    for (const entry of added) this.#refuseDoubt(entry)
    const har = (this.#keepsFile ? readHar(path, maxFileBytes) : undefined) ?? emptyHar()
    const log = { ...har.log, _undiciLayers: { format: FORMAT }, entries: [...har.log.entries, ...added] }
    const text = `${JSON.stringify({ ...har, log }, undefined, 2)}\n`
    if (Buffer.byteLength(text) > maxFileBytes) {
      throw new FileFormatError(
        path,
        undefined,
        `it would be larger than ${maxFileBytes} bytes, so it was left as it is. Raise record.maxFileBytes.`,
      )
    }
    try {
      await mkdir(dirname(path), { recursive: true })
      await replaceFile(path, text)
    } catch (cause) {
      throw new FileFormatError(path, undefined, `it cannot be written (${messageOf(cause)}).`, cause)
    }
    this.#keepsFile = true
    this.#captures.splice(0, calls.length)
    for (const { request, _undiciLayers: notes } of added) {
      if (!notes.responseBodyOmitted) continue
      const fix = 'Raise record.maxBodyBytes or record.maxFileBytes, unless its Content-Encoding is at fault.'
      warn(
        path,
        `the response to ${request.method} ${request.url} is too large or cannot be decoded, and will not replay. ${fix}`,
      )
    }
  }

  /** Masking the word could spoil the recording, and writing it could give a password away. */
  #refuseDoubt(entry: Entry): void {
    const name = this.#secrets.doubtAbout(wordsOf(entry))
    if (name === undefined) return
    const problem =
      `it was not written, because the short secret in ${printable(name)} also occurs elsewhere in a ${entry.request.method} call. ` +
      'Use a longer secret, put it in record.redact.values to mask it everywhere, or put its name in record.redact.keep.'
    throw new FileFormatError(this.settings.path, undefined, problem)
  }
}

function forget(recorder: Recorder): void {
  unsaved.delete(recorder)
  if (unsaved.size === 0) process.off('beforeExit', warnOfUnsaved)
}

function warnOfUnsaved(): void {
  for (const recorder of unsaved) {
    warn(recorder.settings.path, 'calls were recorded and not saved. Await close() on the value of record().')
    forget(recorder)
  }
}

function warn(path: string, problem: string): void {
  process.emitWarning(printable(`${path}: ${problem}`), { code: 'ERR_LAYER_RECORDING_NOT_SAVED' })
}
