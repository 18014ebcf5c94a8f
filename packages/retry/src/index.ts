export { MaxRetriesError, ResumeError, type RetryLimit } from './errors.ts'
export type { FailedAttempt, FailureKind, RetryRecord } from './failure.ts'
export type { BackoffOptions, RetryBudget, RetryChanges, RetryOptions } from './options.ts'
export { retry } from './retry.ts'
