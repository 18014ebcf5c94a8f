import { testLibrary } from './cases.ts'

await testLibrary('msw3', { first: 'layers', seesSockets: { fetch: true, request: false } })
