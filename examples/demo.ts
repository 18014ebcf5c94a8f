// A tour of the layers on loopback servers. Given a URL, it sends that through a stack twice instead.
import { Agent, type Dispatcher, request } from 'undici'
import {
  cache,
  infoOf,
  LayerError,
  logging,
  messageOf,
  mount,
  type Overrides,
  pin,
  pinOf,
  redirect,
  repr,
  reprOf,
  requestId,
  retry,
  stack,
} from 'undici-layers'
import { startDemoServers } from './support/demo-servers.ts'
import { prettyLogger } from './support/pretty-logger.ts'

const common = stack(retry(), redirect({ max: 3 }), cache(), logging({ logger: prettyLogger() }), requestId(), repr())

/** Prints the repr of the response or the error, and gives the body. */
async function show(dispatcher: Dispatcher, url: string, layers?: Overrides): Promise<string | undefined> {
  try {
    const response = await request(url, { dispatcher, layers })
    const text = await response.body.text()
    const redirects = infoOf(response)?.redirects.length
    console.log(`  → ${reprOf(response)}${redirects ? ` after ${redirects} redirects` : ''}`)
    return text
  } catch (error) {
    console.log(`  ✗ ${(error as Error).name}: ${error instanceof LayerError ? error.message : messageOf(error)}`)
    return undefined
  }
}

async function tour(): Promise<void> {
  const { api, bank, impostor, received, certificates } = await startDemoServers()
  const { ca, client } = certificates
  const dispatcher = new Agent({ connect: { ca } }).compose(
    stack(
      common,
      pin({ hosts: { '127.0.0.1': [pinOf(certificates.bank)] } }),
      mount({ [`${bank}/payments/`]: new Agent({ connect: { ca, ...client } }) }),
    ),
  )
  const heading = (text: string): void => console.log(`\n■ ${text}`)

  heading('A flaky endpoint is retried, and the token stays out of the logs')
  await show(dispatcher, `${api}/flaky?token=secret`)

  heading('A redirect chain is followed')
  await show(dispatcher, `${api}/hops/2`)

  heading('A chain longer than max: 3 is refused')
  await show(dispatcher, `${api}/hops/9`)

  heading('A cache miss, then a hit')
  console.log(`    ${await show(dispatcher, `${api}/prices`)}`)
  console.log(`    ${await show(dispatcher, `${api}/prices`)}`)

  heading('One request opts out of the cache')
  console.log(`    ${await show(dispatcher, `${api}/prices`, { cache: false })}`)

  heading('A good pin')
  console.log(`    ${await show(dispatcher, `${bank}/`)}`)

  heading('A bad pin: a trusted certificate with another key')
  await show(dispatcher, `${impostor}/`)
  console.log(`    requests that reached it: ${received.impostor}`)

  heading('A mount: /payments/ goes through an agent with a client certificate')
  console.log(`    ${await show(dispatcher, `${bank}/payments/new`)}`)

  heading('The repr of a 500')
  await show(dispatcher, `${api}/broken`, { retry: false })
}

async function sendTwice(url: string): Promise<void> {
  const dispatcher = new Agent().compose(common)
  for (const _ of [1, 2]) if ((await show(dispatcher, url)) === undefined) process.exitCode = 1
}

const [url] = process.argv.slice(2)
if (url === undefined) {
  await tour()
} else if (/^https?:\/\//i.test(url) && URL.canParse(url)) {
  await sendTwice(url)
} else {
  console.error('Usage: npm start [-- URL], where the URL starts with http:// or https://')
  process.exitCode = 2
}
