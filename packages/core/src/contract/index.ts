export { type ContractCase, layerContract } from './layer-contract.ts'
export type { ContractSubject, Probe } from './subject.ts'
