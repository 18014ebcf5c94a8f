import { testLibrary } from './cases.ts'

await testLibrary('nock14', { first: 'layers', seesSockets: { fetch: false, request: false } })
