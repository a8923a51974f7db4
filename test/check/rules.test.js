import { describe, expect, test } from 'vitest'
import { RULE_SEVERITIES } from '../../src/diagnostics/rule-codes.ts'
import { chapter, manual } from '../project.js'
import { codesOf, fixed, offered } from './findings.js'

/** A directory entry belongs before the first node. */
const pot = (text) =>
  text.includes('@direntry')
    ? manual('pot', chapter('Tea')).replace('@node Top', `${text}\n@node Top`)
    : manual('pot', chapter('Tea', text))
const table = (text) => `@table @code\n${text}\nText.\n@end table`
const direntry = (text) => `@direntry\n${text}\n@end direntry`
const OTHERS = { cup: manual('cup', chapter('Handle', '@anchor{Rim}')) }

/** For each rule: sources that it fires on, each with its fix if it has one, and sources that it must leave alone. */
const RULES = {
  'cross-manual-reference': {
    fires: [['@xref{Handel,,, cup, Cups}.'], ['@xref{(cup)Spout}.'], ['@menu\n* Cups: (cup.info)Spout.\n@end menu']],
    spares: ['@xref{Handle,,, cup}.  @xref{Rim,,, cup}.  @xref{Top,,, cup}.', '@xref{Anything,,, elsewhere}.'],
  },
  'stale-menu': {
    fires: [
      [
        '@menu\n* A::\n@detailmenu\n* C::\n@end detailmenu\n@end menu\n@node A\n@section A\n@node B\n@subsection B\n@node C\n@subsection C',
        '@menu\n* A::\n@detailmenu\n* B::\n* C::\n@end detailmenu\n@end menu\n@node A\n@section A\n@node B\n@subsection B\n@node C\n@subsection C',
      ],
    ],
    spares: ['@menu\n* A::\n* Cups: (cup)Handle.\n@end menu\n@node A\n@section A'],
  },
  'stale-pointer': {
    fires: [
      ['@node A, Tea, , Tea\n@section A\n@node B\n@section B', '@node A, B, , Tea\n@section A\n@node B\n@section B'],
    ],
    spares: ['@menu\n* A::\n* B::\n@end menu\n@node A, B, Tea, Tea\n@section A\n@node B, , A, Tea\n@section B'],
  },
  'node-name': {
    fires: [['@node Tea vs. Coffee\n@section Versus']],
    spares: ['@node Tea or Coffee\n@section Tea vs. Coffee: a Study'],
  },
  'image-alt': { fires: [['@image{leaf}']], spares: ['@image{leaf,,,A leaf}'] },
  'unused-macro': {
    fires: [['@macro brew\nx\n@end macro\n@c @brew'], ['@macro brew\nx\n@end macro\nmail@@brew']],
    spares: ['@macro brew\nx\n@end macro\n@iftex\n@brew\n@end iftex', '@macro brew\nx\n@end macro\n@alias b = brew'],
  },
  'after-bye': { fires: [['@bye\n@node A\n@section A']], spares: ['@bye\nTo do: a @node on cups.'] },
  'direntry-file': {
    fires: [
      [direntry('* Kettle: (wrong).  Boils.')],
      [direntry('* Pot: (Pot).')],
      [direntry('* Cups: (cup).')],
      [direntry('* Pot: (pot).\n* brew: (pots)Tea.')],
    ],
    spares: [
      direntry('* Pot: (pot).  Brews,\n     and pours.\n\n* brew: (pot.info)Tea.\n* Also: (kitchen/pot)Tea, more.'),
      direntry('* Pot: (pot).\n* Cups: (cup).'),
    ],
  },
  'direntry-form': {
    fires: [
      [direntry('* Pot (pot)')],
      [direntry('* Pot: (pot).\n* Tea (pot)')],
      [direntry('* Pot: (pot).  Brews.\n*Tea: (pot)Tea.')],
      [direntry('*Pot: (pot).')],
      [direntry('Pot: (pot).')],
      [direntry('* Pot: pot.  Brews.')],
      [direntry('* Pot::')],
      [direntry('* (pot)::')],
      [direntry('* Pot: (pot)')],
    ],
    spares: [direntry('* Pot: (pot).  For @code{a}* and\n   * more.'), direntry('@c * Old (pot)\n* Pot: (pot).')],
  },
  'xref-start': {
    fires: [
      ['Boil it (@xref{Tea}) first.', 'Boil it (@pxref{Tea}) first.'],
      ['For more,\n@xref{Tea}.', 'For more,\n@pxref{Tea}.'],
      ['Consult @xref{Tea}.'],
      ['@macro tea\n@xref{Tea}\n@end macro\nFor more, @tea{}.'],
    ],
    spares: [
      'Boil it.  @xref{Tea}.',
      "Say ``boil.''\n@cindex x\n(@xref{Tea}.)",
      '@example\nrun @xref{Tea}\n@end example',
    ],
  },
  'xref-punctuation': {
    fires: [
      ['@xref{Tea,, @code{a}} for more.', '@xref{Tea,, @code{a}}, for more.'],
      ['@xref{Tea}', '@xref{Tea}.'],
      ['@xref{Tea} and so on.'],
    ],
    spares: ['@xref{Tea}, for more.', 'In @ref{Tea} it is.'],
  },
  'see-xref': {
    fires: [
      ['Please see @xref{Tea}.', 'Please see @ref{Tea}.'],
      ['Boil (see also\n@pxref{Tea}).', 'Boil (see also\n@ref{Tea}).'],
    ],
    spares: ['Please see @ref{Tea}.', 'As you see.  @xref{Tea}.'],
  },
  'pxref-place': {
    fires: [
      ['Boil it.  @pxref{Tea}.', 'Boil it.  @xref{Tea}.'],
      ['As told in @pxref{Tea}.', 'As told in @ref{Tea}.'],
    ],
    spares: [
      'Boil it (@pxref{Tea}).',
      'Boil it; @pxref{Tea}.',
      'Leaves, e.g. @pxref{Tea}.',
      table('@item a\n@pxref{Tea}\n'),
    ],
  },
  'sc-capitals': {
    fires: [['In @sc{ASCII}.'], ['By @sc{Lu Yu}.']],
    spares: ['In @sc{ascii}, or ASCII.'],
  },
  'duplicate-index-entry': {
    fires: [
      ['@cindex leaf\n@cindex bud\n@cindex leaf\nText.', '@cindex leaf\n@cindex bud\nText.'],
      ['@findex brew\n@defun brew\n@end defun', '@defun brew\n@end defun'],
      ['@cindex leaf\nText.\n\n@cindex leaf\nMore.'],
      ['@ifinfo\n@cindex leaf\n@end ifinfo\n@cindex leaf\nText.'],
    ],
    spares: [
      '@cindex leaf\n@findex leaf',
      '@cindex leaf\n@node A\n@section A\n@cindex leaf',
      '@defun a\n@defunx a b\n@end defun',
    ],
  },
  'similar-index-entry': {
    fires: [['@cindex tea caddy\n@cindex tea caddies'], ['@cindex Boxes\n@cindex box']],
    spares: ['@kindex C-x a\n@kindex C-x A', '@cindex word\n@cindex WORD', '@findex leaf\n@findex leafs'],
  },
  'index-after-item': {
    fires: [[table('@item a\n@itemx b\n@findex a\n@findex b'), table('@findex a\n@findex b\n@item a\n@itemx b')]],
    spares: [table('@findex a\n@item a\n@findex b\n@itemx b'), '@itemize\n@item\n@cindex a\nText.\n@end itemize'],
  },
  'quoted-term': {
    fires: [["@cindex tea caddies\nThis is a ``tea\ncaddy''."]],
    spares: ["This is a ``caddy''.", "@cindex caddy\nA @dfn{caddy} is a box.  The word ``caddy'' is Malay."],
  },
  'doubled-word': {
    fires: [
      ['Boil the the water.', 'Boil the water.'],
      ['Boil the\nthe water.', 'Boil the\nwater.'],
      ['The the water.', 'The water.'],
      ['@set t tea\nBoil @value{t} @c the the\nin the the pot.'],
      ['@set t tea\nBoil @value{t} in the the pot.', '@set t tea\nBoil @value{t} in the pot.'],
      ['Let it boil boil.'],
      ['@set t the\nBoil the @value{t} water.'],
    ],
    spares: [
      'I know that that is so.',
      'Give plan A a try.',
      'The theory of @code{a a} and @kbd{x} @kbd{x}.',
      'Sing la la la la.',
      "If you you write so, look for ``you you''.",
      '@example\nthe the\n@end example',
    ],
  },
}

test('every rule is tried here', () => {
  expect([...Object.keys(RULES), 'missing-direntry'].sort()).toEqual(Object.keys(RULE_SEVERITIES).sort())
})

test('a manual without @direntry is reported only on request', () => {
  const asked = { 'missing-direntry': 'warning' }
  expect(codesOf(pot(''), {}, {})).toEqual([])
  expect(codesOf(pot(''), {}, asked)).toEqual(['missing-direntry'])
  expect(codesOf(pot(`@ifinfo\n${direntry('* Pot: (pot).')}\n@end ifinfo`), {}, asked)).toEqual([])
})

test.each([
  ['Give a a value.', 'Give a value.'],
  ['It was thought of of course.', 'It was thought of course.'],
  ['What they are are lists.', 'What they are lists.'],
  ['Between or and and there is no gap.', 'Between or and there is no gap.'],
  ['It is bound the the name.', 'It is bound the name.'],
  ['Pass it the the function.', 'Pass it the function.'],
  ["A slip such as ``the the pot boils''.", "A slip such as ``the pot boils''."],
  ['Without the word the the title is short.', 'Without the word the title is short.'],
  ['It is what you see @xref{Tea}.', 'It is what you see @ref{Tea}.'],
  ['Name the pot that it is in @pxref{Tea}.', 'Name the pot that it is in @ref{Tea}.'],
  ['Cups, resp. @pxref{Tea}.', 'Cups, resp. @xref{Tea}.'],
  ['Boil it\n@ifinfo\nnow,\n@end ifinfo\n@xref{Tea}.', 'Boil it\n@ifinfo\nnow,\n@end ifinfo\n@pxref{Tea}.'],
  ['In @sc{ASCII}.', 'In @sc{ascii}.'],
  ['@cindex a\n@code{b} c.\n@cindex a\nText.', '@cindex a\n@code{b} c.\nText.'],
  ['@set v a\n@cindex @value{v}\n@cindex a\nText.', '@set v a\n@cindex @value{v}\nText.'],
])('a fix that may be wrong is only offered: %j', (text, guess) => {
  expect(fixed(pot(text))).toBe(pot(text))
  expect(offered(pot(text))).toBe(pot(guess))
})

describe.each(Object.entries(RULES))('%s', (code, { fires, spares }) => {
  test.each(fires.map(([text, mended = text]) => [text, mended]))('fires on %j', (text, mended) => {
    expect(codesOf(pot(text), OTHERS)).toContain(code)
    expect(fixed(pot(text))).toBe(pot(mended))
  })
  test.each(spares)('spares %j', (text) => {
    expect(codesOf(pot(text), OTHERS)).toEqual([])
  })
})

test.each([
  ['@c texi-ignore doubled-word\nIt is is.\nSo it it is.', 1],
  ['Boil the the water. @c texi-ignore doubled-word, see-xref -- as quoted\n', 0],
  ['@c texi-ignore\n@c More.\nBoil the the water.', 0],
  ['@c texi-ignore see-xref\nBoil the the water.', 1],
  ['Boil the the water. @@c texi-ignore', 1],
  ['A a b.\n@c texi-ignore-node doubled-word\n\nA a b.\n@node A\n@section A\nA a b.', 1],
  ['A a b.\n@node A\n@section A\nA a b.\n@c texi-ignore-file doubled-word', 0],
])('a comment silences only what it says: %j', (text, count) => {
  expect(codesOf(pot(text))).toHaveLength(count)
})

test('what is silenced is not fixed', () => {
  const text = pot('@c texi-ignore\nBoil the the water.')
  expect(fixed(text)).toBe(text)
})
