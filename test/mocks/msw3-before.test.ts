import { testLibrary } from './cases.ts'

await testLibrary('msw3', { first: 'mock', seesSockets: { fetch: true, request: false } })
