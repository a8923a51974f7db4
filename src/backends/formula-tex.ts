/** Gives the TeX of a formula, which may hold Texinfo's commands. */
import { CODE_STYLES } from '../syntax/commands.ts'
import { plainText } from '../syntax/plain-text.ts'
import { TEX_BRACES } from '../syntax/tex/math-commands.ts'
import type { Inlines, Style } from '../syntax/tree.ts'

/** Without its braces, the text would be only partly raised or lowered, or would lengthen the name of a command. */
const needsBraces = (before: string, tex: string): boolean =>
  /(?<!\\)[_^]\s*$/.test(before) || (/\\[a-z]+$/i.test(before) && /^[a-z]/i.test(tex))

function styleTex({ name, children }: Style): string {
  if (name === 'sub' || name === 'sup') return `${name === 'sub' ? '_' : '^'}{${inlinesTex(children)}}`
  const font = name === 'r' ? 'text' : name !== 'math' && CODE_STYLES.has(name) ? 'texttt' : undefined
  const text = plainText(children)
  const isWords = font && !/[\\^]/.test(text)
  return isWords ? `\\${font}{${text.replace(/[_#$%&{}]/g, '\\$&')}}` : inlinesTex(children)
}

function inlinesTex(inlines: Inlines): string {
  let tex = ''
  for (const inline of inlines) {
    const piece = inline.type === 'style' ? styleTex(inline) : plainText([inline], { glyphs: TEX_BRACES })
    tex += inline.type === 'style' && needsBraces(tex.slice(-40), piece) ? `{${piece}}` : piece
  }
  return tex
}

/** A `%` on the line of the closing brace cannot start a comment, so it is a percent sign. */
export function formulaTex(inlines: Inlines): string {
  const tex = inlinesTex(inlines)
  const lastLine = tex.lastIndexOf('\n') + 1
  return tex.slice(0, lastLine) + tex.slice(lastLine).replace(/\\.|%/g, (found) => (found === '%' ? '\\%' : found))
}
