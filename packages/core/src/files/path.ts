export { isKeyFileText, type KeyFileBlock, readKeyFile } from './key-file.ts'
export { replaceFile, type ReplaceFileOptions } from './replace-file.ts'
