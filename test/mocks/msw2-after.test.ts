import { testLibrary } from './cases.ts'

await testLibrary('msw2', { first: 'layers', seesSockets: { fetch: false, request: false } })
