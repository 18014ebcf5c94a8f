export { replaceFile, type ReplaceFileOptions } from './replace-file.ts'
