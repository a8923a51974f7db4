import { execFileSync } from 'node:child_process'
import { describe, expect, test } from 'vitest'
import { lacking, onPath, project, ROOT } from '../project.js'

/** For each language: a letter to fill lines with, the name of a node, and a label. */
const LANGUAGES = [
  ['zh_CN', '茶', '玫瑰的修剪方法', '怎样修剪玫瑰'],
  ['ja', 'あ', 'お茶の 入れ方について', 'おいしいお茶'],
  ['de', 'ä ', 'Größe und Gewicht', 'Über die Maße'],
]

// With each of these many letters before it, a reference meets the end of the line at another of its characters.
const LENGTHS = Array.from({ length: 20 }, (_, position) => 17 + position)

describe.skipIf(lacking(onPath('emacs'))).each(LANGUAGES)(
  'Emacs, in a manual in %s,',
  (language, letter, name, label) => {
    function follow(style) {
      const paragraphs = LENGTHS.flatMap((length) => [
        `${letter.repeat(length)} (@pxref{${name}}).`,
        `${letter.repeat(length)} @ref{${name}, ${label}}.`,
        `${letter.repeat(length)}@footnote{${label} ${length}}`,
      ])
      const { texi, path } = project({
        'tea.texi': `@documentencoding UTF-8\n@documentlanguage ${language}\n@footnotestyle ${style}
@node Top\n@top Tea\n${paragraphs.join('\n\n')}\n\n@node ${name}\n@chapter ${name}\n`,
      })
      expect(texi(['build', '-f', 'info', 'tea.texi'])).toMatchObject({ status: 0, stderr: '' })
      const args = ['-Q', '--batch', '-l', `${ROOT}test/readers/follow.el`, path('build/info/tea.info')]
      const env = { ...process.env, LC_ALL: 'C.UTF-8' }
      return execFileSync('emacs', args, { encoding: 'utf8', env, stdio: 'pipe' }).trim().split('\n')
    }

    test('follows every reference and footnote', () => {
      expect(follow('end')).toEqual([
        ...LENGTHS.flatMap(() => [name, name]),
        ...LENGTHS.map((length, position) => `(${position + 1}) ${label} ${length}`),
      ])
    })

    test('follows the references to separate footnotes', () => {
      expect(follow('separate').slice(0, 3 * LENGTHS.length)).toEqual(
        LENGTHS.flatMap(() => [name, name, 'Top-Footnotes']),
      )
    })
  },
)
