import { testLibrary } from './cases.ts'

await testLibrary('nock14', { first: 'mock', seesSockets: { fetch: false, request: false } })
