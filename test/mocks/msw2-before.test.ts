import { testLibrary } from './cases.ts'

await testLibrary('msw2', { first: 'mock', seesSockets: { fetch: false, request: false } })
