export { hooks } from './hooks.ts'
export type {
  ErrorHook,
  HookedResponse,
  HookResponse,
  HooksOptions,
  RequestHook,
  ResponseChanges,
  ResponseHook,
} from './options.ts'
