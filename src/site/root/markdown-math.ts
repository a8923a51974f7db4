/** GitHub's math in Markdown. It becomes `code.language-math`, which for a displayed formula is inside a `pre`. */
import type { Element } from 'hast'
import type { Parents } from 'mdast'
import { type InlineMath, mathFromMarkdown } from 'mdast-util-math'
import { math } from 'micromark-extension-math'
import type { Processor } from 'unified'
import { tag, text } from '../../backends/html/hast.ts'

const DOLLAR = 36

/** As on GitHub, `$5 or $10` and `$HOME/$USER` are not math: no space is just inside the dollars, and no word follows. */
function mathSyntax(source: string): ReturnType<typeof math> {
  const syntax = math()
  const [inline] = [syntax.text?.[DOLLAR]].flat()
  if (!inline) return syntax
  const tokenize: typeof inline.tokenize = function (effects, ok, nok) {
    const start = this.now().offset
    const atEnd: typeof ok = (code) => {
      const end = this.now().offset
      const typed = source.slice(start, end)
      const isMath = typed.startsWith('$$') || (/^\$\S(.*\S)?\$$/s.test(typed) && !/[\w{(]/.test(source.charAt(end)))
      return isMath ? ok(code) : nok(code)
    }
    return inline.tokenize.call(this, effects, atEnd, nok)
  }
  return { ...syntax, text: { [DOLLAR]: { ...inline, tokenize } } }
}

/** A unified plugin, for parsing one text. */
export function remarkMath(this: Processor, source: string): undefined {
  const data = this.data()
  data.micromarkExtensions = [...(data.micromarkExtensions ?? []), mathSyntax(source)]
  data.fromMarkdownExtensions = [...(data.fromMarkdownExtensions ?? []), mathFromMarkdown()]
}

/** A handler for remark-rehype. `$$x$$` alone in a paragraph is displayed. */
export function inlineMath(_state: unknown, { value, position }: InlineMath, parent: Parents | undefined): Element {
  const formula = [text(value.replace(/^`(.*)`$/s, '$1'))]
  const hasTwoDollars = (position?.end.offset ?? 0) - (position?.start.offset ?? 0) >= value.length + 4
  const isDisplay = hasTwoDollars && parent?.type === 'paragraph' && parent.children.length === 1
  const code = { ...tag('code', { className: ['language-math'] }, formula), position }
  return isDisplay ? { ...tag('pre', {}, [code]), position } : code
}
