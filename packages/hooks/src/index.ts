export { hooks } from './hooks.ts'
export type { ErrorHook, HookResponse, HooksOptions, RequestHook, ResponseChanges, ResponseHook } from './options.ts'
