import { execFileSync } from 'node:child_process'
import { symlinkSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { manual, project } from '../project.js'

describe('a manual reads only inside the project', () => {
  const attempt = (line, ...args) => {
    const self = project({
      'repo/a.texi': manual('pot', line),
      'repo/.git/config': 'Secret.\n',
      'private/key': 'Secret.\n',
      'private/pic.png': 'Secret.',
    })
    symlinkSync('../private/key', self.path('repo/link'))
    const result = self.texi(['build', '--force', ...args], { cwd: 'repo' })
    return {
      ...result,
      leaked: self.list('repo/build').some((file) => self.read(`repo/build/${file}`).includes('Secret')),
    }
  }

  test.each(['@include ../private/key', '@verbatiminclude ../private/key', '@include link', '@image{../private/pic}'])(
    '%s needs -I',
    (line) => {
      expect(attempt(line)).toMatchObject({
        status: 1,
        leaked: false,
        stderr: expect.stringContaining("'-I ../private' would allow it"),
      })
      expect(attempt(line, '-I', '../private')).toMatchObject({ status: 0, leaked: true })
    },
  )

  test('and never inside .git', () => {
    expect(attempt('@verbatiminclude .git/config', '-I', '.git')).toMatchObject({ status: 1, leaked: false })
  })

  test('and under --safe the configuration cannot widen that', () => {
    const { texi } = project({
      'repo/a.texi': manual('pot', '@include key'),
      'repo/texi.config.json': '{"include": ["../private"]}',
      'private/key': 'Secret.\n',
    })
    expect([texi(['build'], { cwd: 'repo' }).status, texi(['build', '--safe'], { cwd: 'repo' }).status]).toEqual([0, 1])
  })

  test('or beside a manual that the command line names', () => {
    const { texi } = project({
      'here/x': '',
      'there/a.texi': manual('pot', '@include part.texi'),
      'there/part.texi': 'Part.\n',
    })
    expect(texi(['build', '../there/a.texi'], { cwd: 'here' }).status).toBe(0)
  })
})

describe('a missing version.texi', () => {
  const FILES = { 'a.texi': manual('pot', '@include version.texi\nVersion @value{VERSION}, of @value{UPDATED}.') }

  test('is supplied from the configuration', () => {
    const { texi, read } = project({ ...FILES, 'texi.config.json': '{"version": "2.5"}' })
    expect(texi(['build'])).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/note: .*'2.5', from the configuration/),
    })
    expect(read('build/text/pot.txt')).toContain('Version 2.5, of 13 September 2020.')
  })

  test('or from git', () => {
    const { texi, read, folder } = project(FILES)
    const env = { ...process.env, GIT_COMMITTER_DATE: '2001-02-03T12:00:00Z' }
    for (const args of [
      'init -q',
      'add .',
      '-c user.name=texi -c user.email=texi@example.org commit -qm Start',
      'tag v1.4',
    ]) {
      execFileSync('git', args.split(' '), { cwd: folder, env })
    }
    expect(texi(['build'], { env: { SOURCE_DATE_EPOCH: '' } }).stderr).toContain("'1.4', from git")
    expect(read('build/text/pot.txt')).toContain('Version 1.4, of 3 February 2001.')
  })

  test('may have another of the extensions, unless the project has that file elsewhere', () => {
    const { texi, read, write } = project({ 'a.texi': FILES['a.texi'].replace('version.texi', 'version.txi') })
    expect(texi(['build']).status).toBe(0)
    expect(read('build/text/pot.txt')).toContain('Version unreleased')
    write('parts/version.txi', '@set VERSION 7\n@set UPDATED today\n')
    expect(texi(['build']).status).toBe(0)
    expect(read('build/text/pot.txt')).toContain('Version 7, of today.')
  })

  test('is an error for makeinfo', () => {
    expect(project(FILES).texi(['makeinfo', 'a.texi']).status).toBe(1)
  })
})

test('folders and files may have spaces and accents in their names', () => {
  const { texi, read } = project({
    'mes données/thé vert.texi': '@node Top\n@top T\n@include à part.texi\n',
    'mes données/à part.texi': 'Voilà.\n',
  })
  expect(texi(['build']).status).toBe(0)
  expect(read('build/text/thé vert.txt')).toContain('Voilà.')
})
