/** Tells what a branch holds from its source, since only the branch that is chosen may be parsed. */
import { COMMANDS, type Command } from '../commands.ts'
import type { TexContext } from '../tex/expander.ts'
import { toTexinfo } from '../tex/to-texinfo.ts'
import type { Branch } from './branches.ts'

export interface Contents {
  /** It shows something to readers. */
  readonly hasText: boolean
  readonly hasMath: boolean
  /** It defines a flag, a macro or an alias. */
  readonly defines: boolean
  /** All of it is Texinfo, or TeX that can be turned into Texinfo. */
  readonly isUnderstood: boolean
  readonly lacksImage: boolean
  /** It shapes the manual, as a chapter or a title page does, or leaves a block open. */
  readonly isStructural: boolean
  readonly hasAnchor: boolean
  /** A branch inside it is written for HTML. */
  readonly isForHtml: boolean
}

export interface ContentsContext extends TexContext {
  hasImage(file: string, extension: string): boolean
}

const MACRO = /^[ \t]*@((?:r|line)?macro)[ \t]+([\w-]+).*\n([\s\S]*?)^[ \t]*@end[ \t]+\1\b.*\n/gm
const ONE_LINE_DEFINITION = /^[ \t]*@(set|alias|definfoenclose|defindex|defcodeindex)[ \t]+([\w-]+)(.*)\n/gm
const TEX = /(?<!@)@tex(?![\w-])([\s\S]*?)@end[ \t]+tex\b/g
const IGNORED = /@@|^[ \t]*@ignore\b[\s\S]*?^[ \t]*@end[ \t]+ignore\b|@c(?:omment)?(?![\w-]).*/gm
const VERBATIM = /^[ \t]*@(verbatim|html|latex|docbook|xml)\b[\s\S]*?^[ \t]*@end[ \t]+\1\b|@verb\{(.).*?\2\}/gm
const MATH_START = /@math\s*\{|^[ \t]*@displaymath\b[\s\S]*?^[ \t]*@end[ \t]+displaymath\b/gm
const COMMAND = /@([a-zA-Z0-9][\w-]*|[\s\S])/g
const IMAGE = /@image\s*\{([^{}]*)\}/g
const LINE_COMMAND = /^[ \t]*@(end[ \t]+)?([a-zA-Z][\w-]*)/

type Kinds = ReadonlySet<Command['kind']>
const SILENT: Kinds = new Set([
  'setting',
  'switch',
  'pagination',
  'space',
  'indent',
  'end',
  'indexEntry',
  'aside',
  'indexMerge',
])
const STRUCTURAL: Kinds = new Set(['section', 'insertion', 'region', 'printIndex', 'indexMerge', 'metadata', 'menu'])
const WITH_END: Kinds = new Set([
  'display',
  'quotation',
  'container',
  'list',
  'table',
  'multitable',
  'definition',
  'float',
])

/** In math, TeX's commands may be typed with `@`, so they say nothing about the rest. */
function withoutMath(source: string): string {
  let rest = ''
  let done = 0
  for (const { 0: start, index } of source.matchAll(MATH_START)) {
    if (index < done) continue
    rest += `${source.slice(done, index)}x`
    done = index + start.length
    for (let depth = Number(start.endsWith('{')); depth > 0 && done < source.length; done++) {
      if (source[done] === '@') done++
      else depth += Number(source[done] === '{') - Number(source[done] === '}')
    }
  }
  return rest + source.slice(done)
}

function showsText(line: string, isKnown: (name: string) => boolean): boolean {
  const name = /^[ \t]*@([a-zA-Z][\w-]*)/.exec(line)?.[1]
  if (name === undefined) return /[^\s{}]/.test(line)
  const command = COMMANDS.get(name)
  // An unknown command with words in braces, such as `@centerline{Tea}`, shows them.
  if (!command) return isKnown(name) || /^[ \t]*@\w+\{\p{L}/u.test(line)
  return command.role !== 'directive' ? !SILENT.has(command.kind) : command.kind === 'value'
}

function isStructural(lines: readonly string[]): boolean {
  let depth = 0
  for (const line of lines) {
    const [, end, name = ''] = LINE_COMMAND.exec(line) ?? []
    const kind = COMMANDS.get(name)?.kind
    if (kind && (STRUCTURAL.has(kind) || name.endsWith('sections')) && name !== 'author') return true
    if (kind && WITH_END.has(kind)) depth += end ? -1 : 1
    if (depth < 0) return true
  }
  return depth !== 0
}

function lacksImage(source: string, context: ContentsContext): boolean {
  return [...source.matchAll(IMAGE)].some(([, list = '']) => {
    const [file = '', , , , extension = ''] = list.split(',').map((value) => value.trim())
    return !context.hasImage(file, extension)
  })
}

export function contentsOf({ name, body }: Pick<Branch, 'name' | 'body'>, context: ContentsContext): Contents {
  let isUnderstood = true
  let hasTexMath = false
  const withoutTex = (source: string): string =>
    source.replace(TEX, (_block, tex: string) => {
      const { texinfo, isComplete, hasContent } = toTexinfo(tex, context)
      isUnderstood &&= isComplete
      hasTexMath ||= !isComplete && hasContent && /\$|\\\[/.test(tex)
      return isComplete ? texinfo : hasContent ? 'x' : ''
    })

  // The text of a definition shows only where it is used, but its commands must be known all the same.
  const defined = new Set<string>()
  let bodies = ''
  const typed =
    name === 'tex' ? `@tex\n${body}@end tex\n` : body.replace(IGNORED, (found) => (found === '@@' ? 'x' : ''))
  const text = withoutTex(
    typed
      .replace(MACRO, (_macro, _definer, macro: string, source: string) => {
        defined.add(macro)
        bodies += withoutTex(source.replace(/\\([\w-]*)\\/g, (_call, parameter) => (parameter ? 'x' : '\\')))
        return ''
      })
      .replace(ONE_LINE_DEFINITION, (_line, definer, own: string, value: string) => {
        defined.add(own)
        const target = definer === 'alias' ? /^\s*=\s*([a-z][\w-]*)/i.exec(value)?.[1] : undefined
        // TeX can make an alias of any command, and Texinfo only of one that is a word.
        isUnderstood &&= definer !== 'alias' || target !== undefined
        bodies += `${target ? `@${target}{}` : value}\n`
        return ''
      }),
  ).replace(VERBATIM, 'x')

  const isKnown = (command: string): boolean => defined.has(command) || context.kindOf(command) !== undefined
  // A `@verbatim` that is left has no end.
  const isUsable = (command: string): boolean => command !== 'verbatim' && isKnown(command)
  const all = text + bodies.replace(VERBATIM, 'x')
  const outsideMath = withoutMath(all)
  const lines = text.split('\n')
  return {
    hasText: lines.some((line) => showsText(line, isKnown)),
    hasMath: hasTexMath || outsideMath !== all,
    defines: defined.size > 0,
    isUnderstood: isUnderstood && [...outsideMath.matchAll(COMMAND)].every(([, command = '']) => isUsable(command)),
    lacksImage: lacksImage(text, context),
    isStructural: isStructural(lines),
    hasAnchor: /@(?:named)?anchor\b|^[ \t]*@float\b.*,/m.test(text),
    isForHtml: /^[ \t]*@(?:if)?html\b/m.test(body),
  }
}

const CONDITIONAL_LINE = /^[ \t]*@(?:end[ \t]+)?if[a-z]+\b.*\n/gm
const KEPT = new RegExp([MACRO, ONE_LINE_DEFINITION, CONDITIONAL_LINE].map(({ source }) => source).join('|'), 'gm')

/** Only the definitions of a branch for which `isWanted` holds, with the conditionals around them. */
export function definitionsIn(body: string, isWanted: (name: string, source: string) => boolean): string {
  const source = body.replace(IGNORED, (found) => (found.includes('\n') ? '' : found))
  let kept = ''
  let count = 0
  for (const [piece, , macro, , , other] of source.matchAll(KEPT)) {
    const name = macro ?? other
    if (name !== undefined && !isWanted(name, piece)) continue
    kept += piece
    if (name !== undefined) count++
  }
  return count > 0 ? kept : ''
}

/** The `@tex` blocks in a branch, whose `\gdef`s hold even if the branch is not shown. */
export const texBlocksIn = (body: string): string[] =>
  [...body.replace(MACRO, '').matchAll(TEX)].map(([, tex = '']) => tex)

/** The macros that a branch defines, each with its source from `@macro` to `@end macro`. */
export const macrosIn = (body: string): { name: string; source: string }[] =>
  [...body.matchAll(MACRO)].map(([source, , name = '']) => ({ name, source }))
