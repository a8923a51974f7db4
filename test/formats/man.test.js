import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { plainContext } from '../../src/backends/context.ts'
import { manBackend } from '../../src/backends/man/man.ts'
import { LENIENT } from '../../src/syntax/policy.ts'
import { load } from '../convert.js'
import { chapter, eventually, lacking, manual, onPath, project, ROOT } from '../project.js'
import { built } from './sample.js'

/** The pages of a manual without messages, each from its NAME on. */
function pages(source, { man, files } = {}) {
  const backend = manBackend({ name: 'main', fileName: '', today: new Date(0), man })
  const document = load(source, { formats: backend.formats, files, policy: LENIENT })
  expect([...document.diagnostics, ...backend.check(document)].map(({ message }) => message)).toEqual([])
  const render = (path) => backend.render(path, plainContext(document)).replace(/^.*?\.SH "NAME"\n/s, '')
  return Object.fromEntries(backend.outputs(document).map((path) => [path, render(path)]))
}

const part = (section, text) => `@c man begin ${section}\n${text}\n@c man end\n`
const ignored = (text) => `@ignore\n${text}@end ignore\n`
const afterName = (page) => page.slice(page.indexOf('\n') + 1).trimEnd()
const roff = (text) => afterName(pages(part('DESCRIPTION', text))['main.1']).replace('.SH "DESCRIPTION"\n', '')

const mandoc = (...args) => spawnSync('mandoc', args, { encoding: 'utf8', maxBuffer: 1e8 })
const lint = (path) => mandoc('-Tlint', '-Wwarning', path).stdout
const shown = (path) => mandoc('-Tutf8', '-Owidth=200', path).stdout.replace(/.\x08/g, '')

describe('roff', () => {
  test.each([
    [".so /etc/passwd\n'br \\fB", '\\&.so /etc/passwd\n\\(aqbr \\efB'],
    ['@example\n.TH\n\n  T@}\n@end example', '.IP "" 4\n.nf\n\\&.TH\n\n  T}\n.fi'],
    ['@option{--out=@var{file}}', '\\fB\\-\\-out=\\fIfile\\fB\\fR'],
    ["--all, 1--2, a---b, ``é''", '\\-\\-all, 1\\(en2, a\\(emb, \\(lq\\[u00E9]\\(rq'],
    ['@section A "B"', '.SS "A \\(dqB\\(dq"'],
    ['@xref{Proxies}.', 'See \\(lqProxies\\(rq in the \\fBmain\\fR manual.'],
    ['(@pxref{Top,,, gcc, Using GCC})', '(see \\fIUsing GCC\\fR)'],
    ['@table @asis\n@item a\n@itemx .b\nOne.\n\nTwo.\n@end table', '.TP 4\na\n.TQ\n\\&.b\nOne.\n.IP "" 4\nTwo.'],
    ['@enumerate a\n@item\n@itemize\n@item x\n@end itemize\n@end enumerate', '.TP 4\na.\n.RS 4\n.TP 4\n\\(bu\nx\n.RE'],
    ['A@footnote{B.}', 'A[1]\n.SH "FOOTNOTES"\n.TP 4\n[1]\nB.'],
  ])('of %j', (texinfo, expected) => expect(roff(texinfo)).toBe(expected))
})

describe('from comments', () => {
  test('a page has its parts in the customary order, and nothing else', () => {
    const text = [
      '@set Tea tea\n@c man title Tea brew @value{Tea}\n@macro hot\nhot\n@end macro\nNot this.',
      ignored(`Nor this.\n${part('AUTHOR', 'A <a@example.org>')}${part('SEEALSO', 'pot(1)')}`),
      `${part('DESCRIPTION', 'It is')}or not\n${part('DESCRIPTION', `@hot{}.\n${ignored('Hidden.\n')}`)}`,
      `@example\n${part('SYNOPSIS', 'tea')}@end example`,
    ]
    expect(pages(manual('tea', text.join('\n')))).toEqual({
      'tea.1': `tea \\- brew tea
.SH "SYNOPSIS"\ntea
.SH "DESCRIPTION"\nIt is\nhot.
.SH "SEE ALSO"\npot(1)
.SH "AUTHOR"\nA <a@example.org>\n`,
    })
  })

  test('flags choose the parts, and conditionals for other formats do not', () => {
    const text = [
      `@ifset man\n${part('DESCRIPTION', 'Man.\n@iftex\nTeX.\n@end iftex')}@end ifset`,
      `@ifset other\n${part('DESCRIPTION', 'Other.')}@end ifset`,
      `@iftex\n@set other\n${part('COPYRIGHT', 'Free.')}@end iftex`,
      `@verbatim\n${part('BUGS', 'Shown.')}@end verbatim`,
    ]
    expect(afterName(pages(text.join('\n'))['main.1'])).toBe('.SH "DESCRIPTION"\nMan.\n.SH "COPYRIGHT"\nFree.')
  })

  test.each([
    ['starts', `@table @b\n@item no\n${part('OPTIONS', '@item a\nA.\n@end table')}`],
    ['ends', `${part('OPTIONS', '@table @b\n@item a\nA.')}@item no\n@end table\n`],
    ['starts and ends', `@table @b\n${part('OPTIONS', '@item a\nA.')}@end table\n`],
  ])('a table that %s outside its part is whole', (_, text) => {
    expect(afterName(pages(text + part('BUGS', 'None.'))['main.1'])).toBe(
      '.SH "OPTIONS"\n.TP 4\n\\fBa\\fR\nA.\n.SH "BUGS"\nNone.',
    )
  })

  test('a section may interrupt another, and a part may outlast its @ignore', () => {
    const text = `@ignore\n@c man begin OPTIONS\n@end ignore\n@table @asis\n@item a\n${ignored(part('FILES', 'F.'))}${part('OPTIONS', '@item b\n@end table')}`
    expect(afterName(pages(text)['main.1'])).toBe('.SH "OPTIONS"\n.TP 4\na\n.TP 4\nb\n.SH "FILES"\nF.')
  })

  test('an included file may name its own page, whose section the others tell', () => {
    const files = {
      'options.texi': part('OPTIONS', '@node Options\nOnce.'),
      'licence.texi': ignored('@setfilename ../free\n@settitle Be free\n') + part('DESCRIPTION', 'Copy.'),
    }
    const text = `${part('INCLUDE', '@include options.texi')}@include options.texi\n@include licence.texi\n${part('SEEALSO', 'free(7)')}`
    expect(pages(manual('tea', text), { files })).toEqual({
      'tea.1': 'tea \\- tea manual\n.SH "OPTIONS"\nOnce.\n.SH "SEE ALSO"\nfree(7)\n',
      'free.7': 'free \\- Be free\n.SH "DESCRIPTION"\nCopy.\n',
    })
  })

  test('named pages share the parts without a name, and the configuration may give their section', () => {
    const page = (name) => `@c man title ${name} is ${name}\n${part(`DESCRIPTION ${name}`, `Of ${name}.`)}`
    expect(pages(part('COPYRIGHT', 'Free.') + page('ar') + page('rc'), { man: { 'rc.5': {} } })).toEqual({
      'ar.1': 'ar \\- is ar\n.SH "DESCRIPTION"\nOf ar.\n.SH "COPYRIGHT"\nFree.\n',
      'rc.5': 'rc \\- is rc\n.SH "DESCRIPTION"\nOf rc.\n.SH "COPYRIGHT"\nFree.\n',
    })
  })

  test('lines in any order give pages, with no request but texi’s own', () => {
    const lines =
      `@c man begin OPTIONS|@c man begin BUGS b|@c man begin INCLUDE|@c man end|@c man title b .c|@ignore|@end ignore
@iftex|@end iftex|@ifset man|@end ifset|@table @code|@end table|@item .it|@example|@end example|@footnote{|}|.so a@b.c|'br
@*.sy|@include part.texi|@setfilename ../x|@node A|@section .s|@multitable {a}|@end multitable|@tab|@bye|`.split(
        /[|\n]/,
      )
    const backend = manBackend({ name: 'main', fileName: '', today: new Date(0) })
    const files = { 'part.texi': part('FILES', '@item x') }
    const property = fc.property(fc.array(fc.constantFrom(...lines), { maxLength: 30, size: 'max' }), (chosen) => {
      const document = load(`${chosen.join('\n')}\n`, { formats: backend.formats, files, policy: LENIENT })
      for (const path of backend.outputs(document)) {
        expect(path).toMatch(/^\w+\.1$/)
        expect(backend.render(path, plainContext(document))).not.toMatch(/^(\.(so|sy|it|s|c)\b|'br)/m)
      }
    })
    fc.assert(property, { seed: 1, numRuns: 500 })
  })

  test('a manual that is laid out as a page has a section for each chapter', () => {
    const text = `@top\n@chapter Synopsis\nplay\n@chapter Description\n${part('DESCRIPTION', 'Plays.')}@section More\nM.\n`
    expect(pages(text + ignored('@setfilename play\n@settitle a player\n'))).toEqual({
      'play.1': 'play \\- a player\n.SH "SYNOPSIS"\nplay\n.SH "DESCRIPTION"\nPlays.\n.SS "More"\nM.\n',
    })
  })
})

const FRONT = '@copying\nFree.\n@end copying\n@direntry\n* tea: (tea)Invoking tea.  Brew tea.\n@end direntry\n'
const TEA = manual(
  'tea',
  [
    chapter('Invoking tea', '@example\ntea leaves\n@end example'),
    '@node Options\n@section Options\nSome.\n@node Exit\n@section Exit\nZero.\n',
    chapter('Other', 'No.'),
  ].join(''),
).replace('@node Top', `${FRONT}$&`)

describe('from nodes', () => {
  test('a page has the node with those below it, and what the manual says of itself', () => {
    expect(pages(TEA, { man: { 'tea.1': 'Invoking tea' } })['tea.1']).toBe(`tea \\- Brew tea.
.SH "SYNOPSIS"\n.nf\ntea leaves\n.fi
.SH "DESCRIPTION"\n.IP "" 4\n.nf\ntea leaves\n.fi\n.SS "Options"\nSome.\n.SS "Exit"\nZero.
.SH "SEE ALSO"\nSee \\(lqInvoking tea\\(rq in the \\fBmain\\fR manual.
.SH "COPYRIGHT"\nFree.\n`)
  })

  test('a node that is named for a section is only there', () => {
    const sections = { DESCRIPTION: 'Invoking tea', 'Exit status': ['Exit'] }
    const page = pages(TEA, { man: { 'tea.8': { description: 'boil', sections } } })['tea.8']
    expect(page).toMatch(/^tea \\- boil\n.*Some\.\n\.SH "EXIT STATUS"\nZero\.\n\.SH "SEE ALSO"/s)
  })
})

describe('a build', () => {
  const configured = (man) =>
    project({ 'tea.texi': TEA, 'texi.config.json': JSON.stringify({ formats: ['man'], man }) })

  test('says how to get a page', () => {
    const { status, stdout, stderr } = configured(undefined).texi(['build'])
    expect(stdout).toContain('nothing to write')
    expect([status, stderr]).toEqual([0, expect.stringMatching(/note: .*\[no-man-page\]\n.*@c man begin.*"tea\.1"/)])
  })

  test.each([
    [{ 'tea.1': 'invoking' }, /does not have.*\n.*did you mean 'Invoking tea'/],
    [{ '../tea.1': 'Top' }, /a page's name and section/],
  ])('refuses %j', (man, message) => {
    const { status, stderr } = configured(man).texi(['build'])
    expect([status > 0, stderr]).toEqual([true, expect.stringMatching(message)])
  })

  test('follows the configuration, despite the cache', () => {
    const made = configured({ 'tea.1': 'Invoking tea' })
    made.texi(['build'])
    expect(made.read('build/man/tea/tea.1')).toContain('.TH "TEA" "1" "2020-09-13" "tea" "tea manual"')
    made.write('texi.config.json', JSON.stringify({ formats: ['man'], man: { 'pot.7': 'Other' } }))
    made.texi(['build'])
    expect(made.list('build/man')).toEqual(['tea/pot.7'])
  })

  test('follows an ignored part under watch, beside Info and with --safe', async () => {
    const source = (word) => manual('tea', chapter('One', `Info.\n${ignored(part('DESCRIPTION', word))}`))
    const made = project({ 'tea.texi': source('Green.') })
    await made.start(['watch', '-f', 'man,info', '--safe'], /Watching/i)
    made.write('tea.texi', source('Black.'))
    await eventually(() => expect(made.read('build/man/tea/tea.1')).toMatch(/"DESCRIPTION"\nBlack\.\n$/))
    expect(made.read('build/info/tea.info')).not.toMatch(/Green|Black/)
  })
})

describe.skipIf(lacking(onPath('mandoc')))('mandoc', () => {
  test('accepts every construct', () => {
    const config = { 'texi.config.json': JSON.stringify({ man: { 'showcase.7': 'Top' } }) }
    const made = built(config, [join(ROOT, 'manuals/showcase/showcase.texi'), '-f', 'man'])
    const path = made.path('build/man/texi-showcase/showcase.7')
    expect(lint(path)).toBe('')
    expect(shown(path)).toMatch(/Oolong +90 +Can be steeped again.*Command: brew tea &optional minutes/s)
  })

  const WILD = join(ROOT, '../shared/wild/sources')
  const GCC = 'gcc/eng/gcc/gcc'
  test.skipIf(lacking(existsSync(WILD))).each([
    ['wget', 'wget/doc', 'ENVIRONMENT,EXIT STATUS,FILES,EXAMPLES,BUGS,SEE ALSO,AUTHOR', '<hniksic@xemacs.org>'],
    ['cpp', `${GCC}/doc`, 'ENVIRONMENT,SEE ALSO', 'included in the man page gfdl(7).'],
    ['gfortran', `${GCC}/fortran`, 'ENVIRONMENT,BUGS,SEE ALSO,AUTHOR', 'gfortran - GNU Fortran compiler.'],
  ])('accepts the page of %s', { tags: 'corpus' }, (name, folder, sections, words) => {
    const made = built({}, [join(WILD, folder, `${name}.texi`), '-I', join(WILD, GCC, 'doc/include'), '-f', 'man'])
    const path = made.path(`build/man/${name}/${name}.1`)
    expect(lint(path)).toBe('')
    const text = shown(path)
    expect(text.match(/^[A-Z][A-Z ]+$/gm).join()).toBe(`NAME,SYNOPSIS,DESCRIPTION,OPTIONS,${sections},COPYRIGHT`)
    expect(text.replace(/\s+/g, ' ')).toContain(words)
  })
})
