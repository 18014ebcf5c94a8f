export { storeContract } from './store-contract.ts'
export type { StoreSubject } from './subject.ts'
