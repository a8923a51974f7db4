// What can be tried of Windows on any system: its rules for paths, and a file that is held open.
import { renameSync } from 'node:fs'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { confine } from '../../src/pipeline/files/confine.ts'
import { isInside, isPlainPath, shortPath } from '../../src/pipeline/files/paths.ts'
import { renameOver } from '../../src/pipeline/files/rename.ts'
import { gitIgnoreTest } from '../../src/pipeline/project/git-ignore.ts'
import { configureManual } from '../../src/pipeline/project/manual.ts'
import { homeOf, kindOf } from '../../src/pipeline/project/targets.ts'
import { findFile, memoryHost } from '../../src/syntax/host.ts'

vi.mock('node:path', async (original) => (await original()).win32)
// The bundled copy lies at a real path, which Windows' rules would misread.
vi.mock('../../src/pipeline/site/bundled.ts', async (original) => {
  const glob = await import('glob')
  return { ...(await original()), loadBundled: () => glob }
})
vi.mock('node:fs', async (original) => ({ ...(await original()), renameSync: vi.fn() }))

beforeEach(() => {
  vi.spyOn(process, 'cwd').mockReturnValue('C:\\work')
  vi.spyOn(process, 'platform', 'get').mockReturnValue('win32')
})
afterEach(() => {
  vi.restoreAllMocks()
  renameSync.mockReset()
})

test.each([
  ['doc\\pot.texi', 'doc/pot.texi'],
  ['c:\\WORK\\doc\\pot.texi', 'doc/pot.texi'],
  ['C:/other/pot.texi', '../other/pot.texi'],
  ['D:\\doc\\pot.texi', 'D:/doc/pot.texi'],
  ['\\\\server\\share\\pot.texi', '//server/share/pot.texi'],
])('%s is given in messages and the cache as %s', (path, short) => {
  expect(shortPath(path)).toBe(short)
})

test('another drive or a folder above is outside', () => {
  const paths = ['c:\\Work\\a', 'a/b', 'D:\\work\\a', '..\\a', 'C:\\workshop']
  expect(paths.filter((path) => isInside('C:\\work', path))).toEqual(['c:\\Work\\a', 'a/b'])
  expect(['a\\b', 'C:a', 'C:\\a', '\\a', 'a\\..\\..\\b'].filter(isPlainPath)).toEqual(['a\\b'])
})

test('a glob may have backslashes, since the shell hands it over as it is', () => {
  expect([kindOf('doc\\*.texi'), homeOf('doc\\*.texi')]).toEqual(['glob', 'doc'])
})

test('includes are found beside the manual and on another drive', () => {
  const sources = { flags: { include: ['D:\\common'] }, layers: [{ include: ['..\\parts'] }], base: 'doc', trusted: [] }
  const { searchPath } = configureManual({ name: 'pot', path: 'doc/pot.texi' }, sources)
  expect(searchPath).toEqual(['doc', 'D:/common', 'parts', '.'])
  const host = memoryHost({ 'D:/common/a.texi': '', 'E:\\b.texi': '' })
  expect(['a.texi', 'E:\\b.texi'].map((name) => findFile(host, searchPath, name))).toEqual([
    'D:/common/a.texi',
    'E:\\b.texi',
  ])
})

test('a manual reads only inside the project, and nothing of git', () => {
  const host = confine({ exists: () => true, realPath: (path) => path }, ['C:\\work'])
  const paths = ['C:\\work\\doc\\a', 'C:\\workshop\\a', 'D:\\work\\a', 'C:\\work\\.GIT\\config']
  expect(paths.filter(host.exists)).toEqual(['C:\\work\\doc\\a'])
})

test('a .gitignore holds, with CR LF too', () => {
  const isIgnored = gitIgnoreTest(memoryHost({ '.gitignore': 'doc/old/\r\n' }), '.')
  expect([isIgnored('C:\\work\\doc\\old', true), isIgnored('C:\\work\\doc\\new', true)]).toEqual([true, false])
})

const failing = (code) => () => {
  throw Object.assign(new Error(code), { code })
}

test('a file that is open for a moment is replaced all the same', () => {
  renameSync.mockImplementationOnce(failing('EPERM')).mockImplementationOnce(failing('EBUSY'))
  renameOver('a', 'b')
  expect(renameSync).toHaveBeenCalledTimes(3)
})

test('a file that stays open is an error, and another failure is one at once', () => {
  vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out')
  renameSync.mockImplementation(failing('EPERM'))
  expect(() => renameOver('a', 'b')).toThrow('EPERM')
  renameSync.mockReset().mockImplementation(failing('ENOSPC'))
  expect(() => renameOver('a', 'b')).toThrow('ENOSPC')
  expect(renameSync).toHaveBeenCalledOnce()
})
