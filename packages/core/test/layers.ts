import { check, defineLayer, hold, invoke, LayerError, MAX_REPLAY_BYTES, Relay } from '../src/index.ts'

const parse = check.options('tag', {
  value: check.text.default('tagged'),
  onHead: check.callback().optional(),
  refuse: check.boolean.default(false),
})

/** Sets x-tag on the request and on the response. */
export function tag(options = {}) {
  return defineLayer({
    name: 'tag',
    options,
    parse,
    handle(request, receiver, next, { value, onHead, refuse }) {
      if (refuse) throw new LayerError('refused', { code: 'ERR_TAG', request })
      class Tagger extends Relay {
        override onHead(head) {
          if (onHead) invoke('tag.onHead', request, onHead)
          this.passHead({ ...head, headers: { ...head.headers, 'x-tag': value } })
        }
      }
      next(request.with({ headers: { 'x-tag': value } }), new Tagger(receiver))
    },
  })
}

/** Sends the request again after a 503 or a failure, once, or follows one Location. */
export function again({ maxReplayBytes = MAX_REPLAY_BYTES } = {}) {
  return defineLayer({
    name: 'again',
    handle(request, receiver, next) {
      let repeated = false
      const mayRepeat = () => !repeated && (repeated = request.body?.rewind() ?? true)
      class Repeater extends Relay {
        override onHead(head) {
          const { location } = head.headers
          if ((head.status !== 503 && !location) || !mayRepeat()) return this.passHead(head)
          const second = location ? request.with({ url: new URL(location, request.url) }) : request
          this.wait(hold(this).discard(), () => next(second, this))
        }
        override onError(error) {
          if (mayRepeat()) this.wait(Promise.resolve(), () => next(request, this))
          else this.fail(error)
        }
      }
      request.body?.record(maxReplayBytes)
      request.call.redirectsHandled = true
      next(request, new Repeater(receiver))
    },
  })
}

/** Adds its name to x-path, which so shows the order that layers ran in. */
export function mark(name, definition = {}) {
  return defineLayer({
    name,
    handle: (request, receiver, next) =>
      next(request.with({ headers: { 'x-path': `${String(request.headers['x-path'] ?? '')}/${name}` } }), receiver),
    ...definition,
  })
}
