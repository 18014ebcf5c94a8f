// Octokit on a cache: every page is revalidated by its ETag, so a second listing downloads no body.
import assert from 'node:assert/strict'
import { Octokit } from '@octokit/core'
import { paginateRest } from '@octokit/plugin-paginate-rest'
import { Agent } from 'undici'
import { cache, createFetch, redirect, retry, stack } from 'undici-layers'
import { listen } from './support/loopback.ts'

const statuses: number[] = []
const baseUrl: string = await listen((request, response) => {
  const page = request.url?.includes('page=2') ? 2 : 1
  const etag = `"page-${page}"`
  response.statusCode = request.headers['if-none-match'] === etag ? 304 : 200
  statuses.push(response.statusCode)
  response.setHeader('etag', etag).setHeader('cache-control', 'private, max-age=0')
  if (response.statusCode === 304) return void response.end()
  if (page === 1) response.setHeader('link', `<${baseUrl}/repos/a/b/issues?page=2>; rel="next"`)
  response.setHeader('content-type', 'application/json').end(JSON.stringify([{ number: page }]))
})

const fetch = createFetch(new Agent().compose(stack(cache(), retry(), redirect())))
const octokit = new (Octokit.plugin(paginateRest))({ baseUrl, auth: 'example-token', request: { fetch } })
const list = () => octokit.paginate('GET /repos/{owner}/{repo}/issues', { owner: 'a', repo: 'b' })

assert.deepEqual(await list(), [{ number: 1 }, { number: 2 }])
assert.deepEqual(await list(), [{ number: 1 }, { number: 2 }])
assert.deepEqual(statuses, [200, 200, 304, 304])
console.log('The server answered', statuses.join(', '))
