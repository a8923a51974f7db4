import fc from 'fast-check'
import temml from 'temml'
import { describe, expect, test } from 'vitest'
import { toLatex } from '../../src/backends/latex.ts'
import { plainText } from '../../src/syntax/plain-text.ts'
import { MATH_COMMANDS } from '../../src/syntax/tex/math-commands.ts'
import { load } from '../convert.js'

const special = (element) => {
  if (element.type === 'style' && element.name === 'math') return `$${plainText(element.children)}$`
  if (element.type === 'style') return `${element.name}(${plainText(element.children, { special })})`
  return element.type === 'image' ? `<${element.file}>` : undefined
}

function words(block) {
  if (block.type === 'displayMath') return `$$${plainText(block.children).trim()}$$`
  if (block.type === 'image') return special(block)
  if (['paragraph', 'preformatted', 'line'].includes(block.type)) return plainText(block.children, { special })
  return block.type === 'section' ? '' : (block.children ?? []).map(words).join(' ')
}

const FORMATS = { screen: ['html'], print: [] }

/** The text of a manual's first chapter on one line, then its messages. */
function shown(fallbacks, body, { files, head = '' } = {}) {
  const source = `${head}@node Top\n@top T\n@node A\n@chapter A\n${body}\n`
  const { units, diagnostics } = load(source, { formats: FORMATS[fallbacks], fallbacks, lenient: true, files })
  const text = units.get('A').blocks.map(words).join(' ').replace(/\s+/g, ' ').trim()
  return [text, ...diagnostics.map(({ code, range }) => `!${code}:${range.line - head.split('\n').length - 3}`)].join(
    ' ',
  )
}

const block = (name, text) => `@${name}\n${text}\n@end ${name}\n`
const [tex, iftex, ifnottex, ifinfo, ifhtml] = ['tex', 'iftex', 'ifnottex', 'ifinfo', 'ifhtml'].map(
  (name) => (text) => block(name, text),
)
const inFloat = (text) => block('float', text.trimEnd())
const TABLE = tex(String.raw`\halign{#&#\cr a&b\cr}`)

describe('of conditionals side by side', () => {
  test.each([
    // What it is, the source, what the screen shows, and what the PDF shows.
    ['a formula replaces its twin', tex('$x^2$') + ifnottex('x**2'), '$x^2$', '$x^2$'],
    ['in either order', ifinfo('x**2') + tex('$$x^2$$'), '$$x^2$$', '$$x^2$$'],
    ['across empty lines', `${ifnottex('x**2')}\n@c Why.\n${tex('$x^2$')}`, '$x^2$', '$x^2$'],
    ['across an index entry and an anchor', `${tex('$x$')}@cindex x\n@anchor{x}\n${ifnottex('x')}`, '$x$', '$x$'],
    ['inside @iftex', iftex(tex('$x^2$').trim()) + ifnottex('x**2'), '$x^2$', '$x^2$'],
    ['as @math', iftex('@math{@pi @leq 4}') + ifnottex('pi <= 4'), '$\\pi ≤ 4$', '$\\pi ≤ 4$'],
    ['a branch for the very format wins', tex('$x$') + ifhtml('web') + ifinfo('file'), 'web', '$x$'],
    ['so does raw HTML', block('html', 'web') + tex('$x$'), 'web', '$x$'],
    ['and one inside the twin', tex('$x$') + ifnottex(ifhtml('web').trim()), 'web', '$x$'],
    ['words for print do not beat @ifnottex', iftex('section') + ifnottex('node'), 'node', 'section'],
    ['but they beat @ifinfo', ifinfo('node') + iftex('section'), 'section', 'section'],
    ['unless the twin of @ifinfo is there', ifinfo('a') + block('ifnotinfo', 'b') + iftex('c'), 'b', 'b c'],
    ['a lone @ifinfo is never shown', ifinfo('You are reading Info.'), '', ''],
    ['nor beside page layout', ifinfo('Info.') + tex('\\global\\parskip=2pt \\vfill\\eject'), '', ''],
    ['a lone @iftex is for the book', iftex('On paper.'), '', 'On paper.'],
    ['a lone @ifnottex is not', ifnottex('On screen.'), 'On screen.', ''],
    ['a lone formula is for all', tex('$x$'), '$x$', '$x$'],
    ['a float is never empty', inFloat(ifinfo('[cup]')), '[cup]', '[cup]'],
    ['TeX that cannot be set gives way to @ifnottex', TABLE + ifnottex('a b'), 'a b', 'a b'],
    ['or to @ifinfo', TABLE + ifinfo('a b'), 'a b', 'a b'],
    ['as does an unknown command in a formula', tex('$\\mine x$') + ifinfo('mine'), 'mine', 'mine'],
    [
      'and a diagram that TeX sets verbatim',
      ifnottex('board') + tex('\\beginBoard\n|K| a\n|Q| b\n|R| c\n\\endBoard'),
      'board',
      'board',
    ],
    ['and an image that is missing', ifinfo('[cup]') + iftex('@image{cup}'), '[cup]', '[cup]'],
    ['and a branch with an error', iftex('@emph{open') + ifinfo('shut'), 'shut', 'shut'],
    ['a twin with an anchor stays', tex('$x$') + ifnottex('@anchor{a}x'), 'x', '$x$'],
    ['two pairs are two choices', tex('$a$') + ifinfo('a') + TABLE + ifinfo('b'), '$a$ b', '$a$ b'],
    [
      'a neighbour with a pair of its own is no twin',
      `${ifnottex('note')}\n${tex('$a$')}${ifnottex('a')}`,
      'note $a$',
      '$a$',
    ],
    [
      'TeX’s own commands in @iftex are passed over',
      iftex('@parindent=0pt\n{Tea} @centerline{hot}'),
      '',
      'Tea asis(hot)',
    ],
    ['@inlinefmt follows the format', '@inlinefmtifelse{tex,a,b}@inlineraw{tex,$c$}', 'b', 'a$c$'],
    ['what is left out gets a warning', tex('$\\mine$'), ' !left-out:1', ' !left-out:1'],
    ['a lone table is missed only in the book', TABLE, '', ' !left-out:1'],
  ])('%s', (_name, source, screen, print) => {
    expect([shown('screen', source), shown('print', source)]).toEqual([screen, print])
  })

  test('an image is taken only in a format that the medium can show', () => {
    const figure = ifinfo('[cup]') + iftex('@image{cup}')
    const both = (file) => ['screen', 'print'].map((medium) => shown(medium, figure, { files: { [file]: '' } }))
    expect(both('cup.png')).toEqual(['<cup>', '<cup>'])
    expect(both('cup.pdf')).toEqual(['[cup]', '<cup>'])
    expect(both('cup.eps')).toEqual(['[cup]', '[cup]'])
  })
})

describe('definitions', () => {
  const macro = (name, text) => `@macro ${name}\n${text}\n@end macro`
  test.each([
    [
      'flags follow the medium',
      iftex('@set K book') + ifinfo('@set K file') + ifhtml('@set K page'),
      '@value{K}',
      'page',
      'book',
    ],
    [
      'a macro for formulas works in the middle of a line',
      iftex(macro('m {t, a}', '@tex\n$\\t\\$%\n@end tex')) + ifnottex(macro('m {t, a}', '\\a\\')),
      'If @m{x_1, x1}, stop.',
      'If $x_1$, stop.',
      'If $x_1$, stop.',
    ],
    [
      'and so does one with its block on one line',
      iftex(macro('m {t, a}', '@tex$$\\t\\$$@end tex')) + ifnottex(macro('m {t, a}', '\\a\\')),
      'So @m{a\n+ b, c} holds.',
      'So $$a + b$$ holds.',
      'So $$a + b$$ holds.',
    ],
    [
      'a call whose TeX cannot be set takes the twin of its macro',
      iftex(macro('m {t, a}', '@tex$\\t\\$@end tex')) + ifnottex(macro('m {x, y}', '<\\y\\>')),
      'If @m{\\mine q, q*}, then @m{x_1, x1}.',
      'If <q*>, then $x_1$.',
      'If <q*>, then $x_1$.',
    ],
    [
      'also if that comes first',
      ifinfo(macro('m {t, a}', '\\a\\')) + iftex(macro('m {t, a}', '@tex$\\t\\$@end tex')),
      'If @m{\\mine q, q*}, then @m{x_1, x1}.',
      'If q*, then $x_1$.',
      'If q*, then $x_1$.',
    ],
    [
      'a name that only TeX defines takes its twin',
      tex('\\gdef\\Pot{Po\\kern1pt t}') + ifnottex(macro('Pot', 'Pot')),
      '@Pot{}',
      'Pot',
      'Pot',
    ],
    [
      'so does one that is not Texinfo',
      iftex('@set A @inmargin{x}\n@set B b') + ifnottex('@set A a\n@set B c'),
      '@value{A}@value{B}',
      'ac',
      'ab',
    ],
    [
      'a switch in @ifnottex is off in the book',
      ifnottex('@set ONLINE'),
      block('ifset', 'On.').replace('\n', ' ONLINE\n'),
      'On.',
      '',
    ],
    [
      '\\gdef holds in later blocks, and in @math',
      tex('\\gdef\\abs#1{|#1|}'),
      `${tex('$\\abs{x}$')}@math{\\abs y}`,
      '$|x|$ $|y|$',
      '$|x|$ $|y|$',
    ],
    ['\\def does not', tex('\\def\\abs#1{|#1|}'), tex('$\\abs{x}$') + ifinfo('abs'), 'abs', 'abs'],
  ])('%s', (_name, head, body, screen, print) => {
    expect([shown('screen', body, { head }), shown('print', body, { head })]).toEqual([screen, print])
  })
})

describe('a book', () => {
  const print = (source) => load(source, { formats: [], fallbacks: 'print', lenient: true })

  test('may leave out nodes that menus, pointers and references name', () => {
    const top = ifnottex('@node Top\n@top T\n@menu\n* A::\n@end menu')
    const { units, diagnostics } = print(`${top}@node A,,,Top\n@chapter A\n@xref{Top}. @xref{Lost}.\n`)
    expect([...units.keys()]).toEqual(['', 'A'])
    expect(diagnostics.map(({ subject }) => subject)).toEqual(['Lost'])
  })

  test('is read without fallbacks, with a warning, if they bring an error that no branch accounts for', () => {
    const head = iftex('@macro m\n@emph{open\n@end macro') + ifnottex('@macro m\nshut\n@end macro')
    expect(shown('print', '@m{}', { head })).toMatch(/^shut !left-out:\S+$/)
  })
})

test.each([
  ['Let $x$ be % why\n  {\\it small}, \\code{5\\%}~or \\dots', 'Let $x$ be i(small), code(5%)\u00a0or …'],
  [String.raw`@math{X \\ y}`, String.raw`$X \backslash y$`],
  [String.raw`$\root n+1 \of {x}$`, String.raw`$\sqrt[{n+1}]{x}$`],
  [String.raw`\[ a \] and \( b \)`, '$$a$$ and $b$'],
  [String.raw`$\{x\} \kern0.1em {\rm dB} @dots{}$`, String.raw`$\lbrace x\rbrace \, {\mathrm{dB}} \dots$`],
  [String.raw`$a \hbox{for $b$ \tt c_d}$`, String.raw`$a {\text{for }b\text{ }\texttt{c\_d}}$`],
  [String.raw`$$\openup1\jot\halign{$#$&#\cr a&b\cr}$$`, String.raw`$$\matrix{ a& \text{b}\cr }$$`],
  [
    String.raw`\begin{eqnarray} a &=& b \\ c &=& d \end{eqnarray}`,
    String.raw`$$\begin{aligned}a &= b \\ c &= d\end{aligned}$$`,
  ],
  [String.raw`$\hbox to 2cm{a\hfil} \vbox{b\sp2}$`, String.raw`${'$'}{\text{a}} {b^2}$`],
  [
    String.raw`$$\cases{1&if $x$ is odd\cr 0&else\cr}$$`,
    String.raw`$$\begin{cases}1 & \text{if }x\text{ is odd} \\ 0 & \text{else}\end{cases}$$`,
  ],
  [String.raw`\def\x{\ifmmode\times\else by\fi}\x{} $\x$`, String.raw`by $\times$`],
  [String.raw`\vskip 2pt plus 1fil \advance\leftskip by 2\parindent \centerline{$x$}`, '$x$'],
  [String.raw`\def\loop{\loop\loop}$\loop$`, ' !left-out:1'],
])('the TeX %s is read', (source, expected) => {
  expect(shown('print', tex(source))).toBe(expected.replace('\u00a0', ' '))
})

test('the converter for MathML knows every command that counts as settable', () => {
  const formulas = {
    left: '\\left( a \\middle| b \\right)',
    limits: '\\sum\\limits_a \\sum\\nolimits_b',
    buildrel: '\\buildrel a \\over =',
    cr: '\\matrix{\\hline a \\cr b}',
  }
  const inThose = ['right', 'middle', 'nolimits', 'hline']
  for (const name of [...MATH_COMMANDS].filter((each) => !inThose.includes(each))) {
    const tex = formulas[name] ?? `a \\${name} ${/^[bB]igg?[lrm]?$/.test(name) ? '(' : '{b}{c}'}`
    expect(temml.renderToString(toLatex(tex), { displayMode: true, throwOnError: true })).toContain('<math')
  }
})

test('fallbacks never throw, and never bring an error', () => {
  const names = ['tex', 'iftex', 'ifnottex', 'ifinfo', 'ifhtml', 'example']
  const pieces = [
    ...names.flatMap((name) => [`@${name}\n`, `\n@end ${name}\n`]),
    ...String.raw`$ $$ { } \gdef\a#1{#1\a} \a \hbox \halign \cr & % @math{ @foo @node B \begin{array} \end word`.split(
      ' ',
    ),
    '\n',
  ]
  const text = fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((parts) => parts.join(''))
  const branches = fc.array(fc.tuple(fc.constantFrom(...names), text), { maxLength: 4 })
  const property = fc.property(branches, fc.constantFrom('screen', 'print'), (list, fallbacks) => {
    const source = `@node Top\n@top T\n${list.map(([name, body]) => block(name, body)).join('')}`
    const errors = (options) =>
      load(source, { formats: FORMATS[fallbacks], lenient: true, ...options }).diagnostics.filter(
        ({ severity }) => severity === 'error',
      )
    if (errors({}).length === 0) expect(errors({ fallbacks })).toEqual([])
  })
  fc.assert(property, { seed: 16, numRuns: 500 })
})
