export { mount } from './mount.ts'
export type { Mounted, MountOptions } from './options.ts'
