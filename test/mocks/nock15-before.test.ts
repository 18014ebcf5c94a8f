import { testLibrary } from './cases.ts'

await testLibrary('nock15', { first: 'mock', seesSockets: { fetch: true, request: true } })
