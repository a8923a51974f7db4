import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, symlinkSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { chapter, lacking, manual, onPath, project, ROOT } from '../project.js'
import { MAKEINFO } from './makeinfo.js'

const EMACS_DOCS = join(ROOT, '../shared/corpus/sources/emacs/doc')
const PROGRAMS = ['autoreconf', 'automake', 'make', 'install-info', 'info', 'emacs']

/** A project in which the name `makeinfo` leads to our command, whatever else is installed. */
function withOurMakeinfo(files) {
  const self = project(files)
  mkdirSync(self.path('bin'))
  for (const name of ['makeinfo', 'texi2any']) symlinkSync(MAKEINFO, self.path(`bin/${name}`))
  const env = { ...process.env, LC_ALL: 'C.UTF-8', PATH: self.path('bin') + delimiter + process.env.PATH }
  const run = (program, ...args) =>
    execFileSync(program, args, {
      cwd: self.folder,
      env,
      encoding: 'utf8',
      stdio: 'pipe',
      maxBuffer: 1 << 26,
      timeout: 100_000,
    })
  const walkInEmacs = (file, ...terms) =>
    run('emacs', '-Q', '--batch', '-l', `${ROOT}test/readers/walk.el`, self.path(file), ...terms)
      .trim()
      .split('\n')
  return { ...self, run, walkInEmacs }
}

describe.skipIf(lacking(PROGRAMS.every(onPath)))('in the place of makeinfo', () => {
  test('Automake builds, installs and distributes a manual', { timeout: 120_000 }, () => {
    const header =
      '@include version.texi\n@dircategory Kitchen\n@direntry\n* Pot: (pot).  Holds tea.\n@end direntry\n@node Top'
    const body = `${chapter('Lid', '@cindex lid\nSince version @value{VERSION}.')}@node Index\n@unnumbered Index\n@printindex cp`
    const { run, path, read, walkInEmacs } = withOurMakeinfo({
      'configure.ac': 'AC_INIT([pot], [1.5])\nAM_INIT_AUTOMAKE([foreign])\nAC_CONFIG_FILES([Makefile])\nAC_OUTPUT\n',
      'Makefile.am': 'info_TEXINFOS = pot.texi\n',
      'pot.texi': manual('pot', body).replace('@node Top', header),
    })
    run('autoreconf', '--install')
    run('./configure', `--prefix=${path('installed')}`)
    run('make', 'info', 'html', 'install-info')
    run('make', 'dist')

    expect(read('pot.info')).toMatch(/^This is pot.info, produced by texi /)
    expect(read('pot.html/Lid.html')).toContain('Since version 1.5.')
    expect(run('tar', '-tzf', 'pot-1.5.tar.gz')).toContain('pot-1.5/pot.info')
    expect(read('installed/share/info/dir')).toMatch(/Kitchen\n\* Pot: \(pot\)\. +Holds tea\./)
    expect(run('info', '--directory', 'installed/share/info', '--output', '-', 'Pot', 'Lid')).toContain(
      'Since version 1.5.',
    )
    expect(walkInEmacs('installed/share/info/pot.info', 'lid')).toEqual([
      'node Top',
      'node Lid',
      'node Index',
      'entry lid: Since version 1.5.',
    ])
  })

  test.skipIf(lacking(existsSync(EMACS_DOCS)))(
    'the readers take the split Emacs Lisp manual',
    { tags: 'corpus', timeout: 120_000 },
    () => {
      const { run, read, list, walkInEmacs } = withOurMakeinfo()
      run('makeinfo', '-I', `${EMACS_DOCS}/emacs`, '-o', 'info/elisp.info', `${EMACS_DOCS}/lispref/elisp.texi`)
      expect(list('info').length).toBeGreaterThan(10)
      run('install-info', 'info/elisp.info', 'info/dir')
      expect(read('info/dir')).toContain('(elisp)')

      const nodes = [...read('info/elisp.info').matchAll(/^Node: (.*)\x7f/gm)].map(([, name]) => name)
      const reached = run('info', '--file', 'info/elisp.info', '--subnodes', '--output', '-').matchAll(
        /^File: elisp\.info, {2}Node: ([^,\n]+)/gm,
      )
      expect(new Set([...reached].map(([, name]) => name))).toEqual(new Set(nodes))
      const walked = walkInEmacs('info/elisp.info', 'mapcar', 'make-network-process')
      expect(walked).toEqual(expect.arrayContaining(nodes.map((name) => `node ${name}`)))
      expect(walked.slice(-2)).toEqual([
        expect.stringContaining('Function: mapcar '),
        expect.stringContaining('Function: make-network-process '),
      ])
    },
  )
})
