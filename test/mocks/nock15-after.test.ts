import { testLibrary } from './cases.ts'

await testLibrary('nock15', { first: 'layers', seesSockets: { fetch: true, request: true } })
