/** GNU Texinfo's customization variables, as far as texi has them. */

import type { Paging } from '../../document/document.ts'
import { UsageError } from '../../pipeline/errors.ts'
import { OUTPUT_FORMATS } from './invocation.ts'

const ANY = /^/
const NUMBER = /^\d{1,9}$/
const FILE_NAME = /^[^/\\]+$/
const oneOf = (...words: string[]): RegExp => new RegExp(`^(${words.join('|')})$`)

/** Each variable, with the values that it takes. */
const VARIABLES = {
  AFTER_BODY_OPEN: ANY,
  ASCII_DASHES_AND_QUOTES: ANY,
  ASCII_GLYPH: ANY,
  ASCII_PUNCTUATION: ANY,
  CASE_INSENSITIVE_FILENAMES: ANY,
  CHAPTER_HEADER_LEVEL: /^[1-6]$/,
  CHECK_HTMLXREF: ANY,
  CHECK_NORMAL_MENU_STRUCTURE: ANY,
  CLOSE_QUOTE_SYMBOL: ANY,
  CONTENTS_OUTPUT_LOCATION: oneOf('after_top', 'after_title', 'inline', 'separate_element'),
  DO_ABOUT: ANY,
  DOCTYPE: ANY,
  ENABLE_ENCODING: ANY,
  ERROR_LIMIT: NUMBER,
  EXTENSION: FILE_NAME,
  EXTRA_HEAD: ANY,
  FILLCOLUMN: /^[1-9]\d{0,8}$/,
  FORCE: ANY,
  FORMAT_MENU: oneOf('menu', 'menu_no_detailmenu', 'sectiontoc', 'nomenu'),
  HEADERS: ANY,
  HTML_MATH: oneOf('mathjax', 'l2h', 't4h', ''),
  HTMLXREF_FILE: ANY,
  HTMLXREF_MODE: ANY,
  INTERNAL_LINKS: ANY,
  MACRO_EXPAND: ANY,
  MATHJAX_SCRIPT: ANY,
  NO_CSS: ANY,
  NO_WARN: ANY,
  NODE_FILES: ANY,
  NODE_NAME_IN_MENU: ANY,
  NUMBER_FOOTNOTES: ANY,
  NUMBER_SECTIONS: ANY,
  OPEN_QUOTE_SYMBOL: ANY,
  OUTFILE: ANY,
  PRE_BODY_CLOSE: ANY,
  PREFIX: FILE_NAME,
  SECTION_NAME_IN_TITLE: ANY,
  SHOW_TITLE: ANY,
  SPLIT: oneOf('node', 'section', 'chapter', '0', ''),
  SPLIT_SIZE: NUMBER,
  SUBDIR: ANY,
  TEXI2HTML: ANY,
  TEXINFO_OUTPUT_FORMAT: oneOf(...OUTPUT_FORMATS),
  THEME: ANY,
  TOP_FILE: FILE_NAME,
  TOP_NODE_UP: ANY,
  TOP_NODE_UP_URL: ANY,
  TRANSLITERATE_FILE_NAMES: ANY,
  USE_NODES: ANY,
  USE_TITLEPAGE_FOR_TITLE: ANY,
  VERBOSE: ANY,
  WORDS_IN_PAGE: NUMBER,
  documentlanguage: ANY,
  footnotestyle: oneOf('end', 'separate'),
  novalidate: ANY,
  paragraphindent: oneOf('\\d{1,4}', 'asis', 'none'),
}

export type Variable = keyof typeof VARIABLES
export type Variables = Map<Variable, string>

const isVariable = (name: string): name is Variable => Object.hasOwn(VARIABLES, name)
export const VARIABLE_NAMES: readonly Variable[] = Object.keys(VARIABLES).filter(isVariable)

/** `written` is how the user named it. As in GNU Texinfo, the value `undef` takes a setting back. */
export function setVariable(variables: Variables, name: Variable, value: string, written: string = name): void {
  const allowed = VARIABLES[name]
  if (value === 'undef') return void variables.delete(name)
  if (allowed.test(value)) return void variables.set(name, value)
  const words = allowed.source.match(/(?<=[(|])[a-z][a-z\d_]*(?=[|)])/g) ?? []
  const choices = [...(allowed.source.includes('\\d') ? ['a number'] : []), ...words]
  throw new UsageError(`${written} does not take '${value}'`, `it takes ${choices.join(', ')}`)
}

/** What `TEXI2HTML` stands for. */
const AS_TEXI2HTML: readonly (readonly [Variable, string])[] = [
  ['CHAPTER_HEADER_LEVEL', '1'],
  ['CONTENTS_OUTPUT_LOCATION', 'separate_element'],
  ['DO_ABOUT', '1'],
  ['FORMAT_MENU', 'menu'],
  ['NODE_NAME_IN_MENU', '0'],
  ['SHOW_TITLE', '1'],
  ['SPLIT', '0'],
  ['USE_NODES', '0'],
  ['footnotestyle', 'separate'],
]

/** Under `TEXI2HTML`, gives the variables that the user left alone the values that imitate that program. */
export function imitateTexi2html(variables: Variables): void {
  for (const [name, value] of AS_TEXI2HTML) if (!variables.has(name)) variables.set(name, value)
}

/** By Perl's rule, in which only `0` and nothing are false. */
export function isOn(variables: Variables, name: Variable, byDefault = false): boolean {
  const value = variables.get(name)
  return value === undefined ? byDefault : value !== '0' && value !== ''
}

export function numberIn(variables: Variables, name: Variable): number | undefined {
  return variables.has(name) ? Number(variables.get(name)) : undefined
}

export function splitOf(variables: Variables): 'chapter' | 'section' | undefined {
  const split = variables.get('SPLIT')
  return split === 'chapter' || split === 'section' ? split : undefined
}

export function splitLevel(variables: Variables): Paging['split'] {
  return splitOf(variables) ?? (isOn(variables, 'USE_NODES', true) ? undefined : 'titled')
}

/** Sets a variable that the user has named. Returns why not, if it cannot be: that is no reason to stop a build. */
export function trySetting(variables: Variables, name: string, value: string): string | undefined {
  if (!isVariable(name)) return `the variable ${name} is not supported, and has no effect`
  if (value !== 'undef' && !VARIABLES[name].test(value)) return `${name}=${value} is not supported, and has no effect`
  return void setVariable(variables, name, value)
}
