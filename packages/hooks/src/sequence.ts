import { type Awaitable, CallbackError, emitWarning, isThenable, type RequestLine } from '@undici-layers/core'

/** The hooks of one kind, each of which is given the value that the one before it left. */
export interface Sequence<Hook, Value> {
  readonly name: string
  readonly hooks: readonly Hook[]
  readonly request: RequestLine
  readonly onError: 'throw' | 'warn'
  run(hook: Hook, value: Value): unknown
  /** The value that a hook's result stands for. It throws to refuse the result. */
  read(result: unknown, value: Value): Value
  /** Whether the remaining hooks are to be left out. */
  isOver(value: Value): boolean
}

/** Runs hooks in order. It makes a promise only once a hook has given one. */
export function runInOrder<Hook, Value>(sequence: Sequence<Hook, Value>, value: Value, index = 0): Awaitable<Value> {
  const hook = sequence.hooks[index]
  if (hook === undefined || sequence.isOver(value)) return value
  const left = runOne(sequence, hook, value)
  if (!isThenable(left)) return runInOrder(sequence, left, index + 1)
  return left.then((ready) => runInOrder(sequence, ready, index + 1))
}

function runOne<Hook, Value>(sequence: Sequence<Hook, Value>, hook: Hook, value: Value): Awaitable<Value> {
  const recover = (cause: unknown): Value => {
    const error = new CallbackError(sequence.name, cause, sequence.request)
    if (sequence.onError === 'throw') throw error
    emitWarning(error)
    return value
  }
  try {
    const result = sequence.run(hook, value)
    if (!isThenable(result)) return sequence.read(result, value)
    return Promise.resolve(result)
      .then((ready) => sequence.read(ready, value))
      .catch(recover)
  } catch (cause) {
    return recover(cause)
  }
}
