import fs from 'node:fs'
import { createServer } from 'node:net'
import { homedir, tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { describe, expect, onTestFinished, test } from 'vitest'
import { check, replaceFile } from '../src/index.ts'

describe('a path', () => {
  test('is the same file in every form', () => {
    const file = resolve('my files/é #1.txt')
    const url = pathToFileURL(file)
    const forms = [file, 'my files/é #1.txt', './x/../my files/é #1.txt', url, url.href, Buffer.from(file)]
    expect(forms.map((form) => check.path.parse(form, 'path'))).toEqual(forms.map(() => file))
  })

  test('has ~ expanded only where it stands for the home folder', () => {
    const read = ['~', '~/a', '~a', './~/a'].map((form) => check.path.parse(form, 'path'))
    expect(read).toEqual([resolve(homedir()), join(homedir(), 'a'), resolve('~a'), resolve('~/a')])
  })

  test.each(['', 'a\0b', 'file:///a%2Fb', new URL('https://a.test/'), Buffer.from([0xff]), 3, null, {}])(
    'is not %j',
    (value) => expect(() => check.path.parse(value, 'path')).toThrow('path takes a path or a file: URL'),
  )
})

describe('replaceFile', () => {
  function scratch() {
    const folder = fs.mkdtempSync(join(tmpdir(), 'replace-'))
    onTestFinished(() => fs.rmSync(folder, { recursive: true }))
    return { folder, file: join(folder, 'a') }
  }

  test('replaces the content and the permissions', async () => {
    const { folder, file } = scratch()
    fs.writeFileSync(file, 'old')
    await replaceFile(file, 'new', { mode: 0o600 })
    expect([fs.readFileSync(file, 'utf8'), fs.statSync(file).mode & 0o777]).toEqual(['new', 0o600])
    expect(fs.readdirSync(folder)).toEqual(['a'])
  })

  test("removes the file's old drafts, and nothing else", async () => {
    const { folder, file } = scratch()
    const young = `a.${randomUUID()}.tmp`
    const others = [`b.${randomUUID()}.tmp`, `a.b.${randomUUID()}.tmp`, 'a.backup.tmp']
    for (const name of [`a.${randomUUID()}.tmp`, young, ...others]) {
      fs.writeFileSync(join(folder, name), '')
      if (name !== young) fs.utimesSync(join(folder, name), 1, 1)
    }
    await replaceFile(file, '')
    expect(fs.readdirSync(folder).toSorted()).toEqual(['a', young, ...others].toSorted())
  })

  test('writes through a link, even one whose file does not exist yet', async () => {
    const { folder, file } = scratch()
    fs.symlinkSync('b', file)
    for (const text of ['first', 'second']) {
      await replaceFile(file, text)
      expect([fs.readlinkSync(file), fs.readFileSync(join(folder, 'b'), 'utf8')]).toEqual(['b', text])
    }
  })

  test('leaves what is not a file as it is, and no draft', async () => {
    const { folder, file } = scratch()
    const server = createServer().listen(file)
    await once(server, 'listening')
    fs.mkdirSync(join(folder, 'b'))
    await expect(replaceFile(file, '')).rejects.toThrow('not a regular file')
    await expect(replaceFile(join(folder, 'b'), '')).rejects.toThrow('EISDIR')
    expect(fs.readdirSync(folder)).toEqual(['a', 'b'])
    server.close()
  })
})
