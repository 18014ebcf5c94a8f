/**
 * The two errors that a bare dispatcher raises for a wrong or abandoned request. Layers raise the same, so that a
 * program sees no difference. `instanceof` on the dispatcher's own classes goes by these registered symbols.
 */
function transportError(name: string, message: string, ...codes: [own: string, ...inherited: string[]]): Error {
  const error = Object.assign(new Error(message), { name, code: codes[0] })
  for (const code of [...codes, 'UND_ERR']) {
    Object.defineProperty(error, Symbol.for(`undici.error.${code}`), { value: true })
  }
  return error
}

export function invalidArgument(message: string): Error {
  return transportError('InvalidArgumentError', message, 'UND_ERR_INVALID_ARG')
}

export function requestAborted(): Error {
  return transportError('AbortError', 'Request aborted', 'UND_ERR_ABORTED', 'UND_ERR_ABORT')
}
