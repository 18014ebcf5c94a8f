// Writes the tarballs to publish into the folder given, or into tarballs/. Build first.
import { mkdirSync } from 'node:fs'
import { resolve } from 'node:path'
import { packAll } from './pack.ts'

const folder = resolve(process.argv[2] ?? 'tarballs')
mkdirSync(folder, { recursive: true })
for (const tarball of packAll(folder).values()) console.log(tarball)
