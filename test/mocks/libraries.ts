/**
 * The mock libraries behind one interface. Each refuses what it was not told about.
 * An answer is `{ status, headers, body }`, 'error' for a failure of the network, or 'passthrough'.
 */
export const libraries = {
  msw2: async () => msw(await import('msw2'), await import('msw2/node'), { onUnhandledRequest: 'error' }),
  msw3: async () => msw(await import('msw3'), await import('msw3/node'), { onUnhandledFrame: 'error' }),
  nock14: async () => nock((await import('nock14')).default),
  nock15: async () => nock((await import('nock15')).default),
}

function msw({ http, HttpResponse, passthrough }, { setupServer }, options) {
  const server = setupServer()
  server.listen(options)
  const respond = (answer) => {
    if (answer === 'passthrough') return passthrough()
    return answer === 'error' ? HttpResponse.error() : new HttpResponse(answer.body, answer)
  }
  return {
    answer(url, ...answers) {
      server.use(...answers.map((answer) => http.all(url, () => respond(answer), { once: true })))
    },
    echo(url) {
      server.use(http.post(url, async ({ request }) => new HttpResponse(await request.text())))
    },
    reset: () => server.resetHandlers(),
  }
}

function nock(library) {
  library.disableNetConnect()
  return {
    answer(url, ...answers) {
      const { origin, host, pathname } = new URL(url)
      for (const answer of answers) {
        if (answer === 'passthrough') library.enableNetConnect(host)
        else if (answer === 'error') library(origin).get(pathname).replyWithError(reset())
        else library(origin).get(pathname).reply(answer.status, answer.body, answer.headers)
      }
    },
    echo(url) {
      const { origin, pathname } = new URL(url)
      // nock 14 gives the path and the body, and nock 15 a Request.
      library(origin)
        .post(pathname)
        .reply(200, (...given) => given[1] ?? given[0].text())
    },
    reset() {
      library.cleanAll()
      library.disableNetConnect()
    },
  }
}

const reset = () => Object.assign(new Error('reset'), { code: 'ECONNRESET' })
