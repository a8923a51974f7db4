import { delimiter } from 'node:path'
import { DiskHost } from '../../pipeline/files/disk-host.ts'
import { findFile } from '../../syntax/host.ts'
import type { Invocation } from './invocation.ts'
import { trySetting, type Variables } from './variables.ts'

const SINGLE_QUOTED = String.raw`'(?:[^'\\]|\\.)*'`
// A string with $ or @ in it is not a literal, since Perl would put variables in.
const DOUBLE_QUOTED = String.raw`"(?:[^"\\$@]|\\.)*"`
const STRING = `(?:${SINGLE_QUOTED}|${DOUBLE_QUOTED})`
const LITERAL = String.raw`${STRING}(?:\s*\.\s*${STRING})*|\d+|undef`
const SETTING = String.raw`(?:[\w:]*::)?(?:texinfo_)?set_from_init_file\s*\(\s*['"](\w+)['"]\s*(?:,|=>)\s*(${LITERAL})\s*\)\s*;`
const HARMLESS = String.raw`#.*?$|(?:use|package)\s[^;]*;|1\s*;|\s+`
const TOKEN = new RegExp(String.raw`${SETTING}|(${HARMLESS})|${SINGLE_QUOTED}|"(?:[^"\\]|\\.)*"|\w+|.`, 'gms')

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t' }

function literalValue(literal: string): string {
  const strings = literal.match(new RegExp(STRING, 'gs'))
  const unquoted = (string: string): string =>
    string
      .slice(1, -1)
      .replace(
        string.startsWith("'") ? /\\(['\\])/g : /\\(.)/gs,
        (_, character: string) => ESCAPES[character] ?? character,
      )
  return strings ? strings.map(unquoted).join('') : literal
}

/** The settings that a Perl file makes with literal calls, and whether it does anything else. */
export function readInitFile(perl: string): { settings: [string, string][]; hasCode: boolean } {
  const settings: [string, string][] = []
  let hasCode = false
  let depth = 0
  for (const [token, name, literal = '', harmless] of perl.matchAll(TOKEN)) {
    // A call inside braces depends on a condition, or belongs to a function.
    if (name !== undefined && depth === 0) settings.push([name, literalValue(literal)])
    else if (harmless === undefined) hasCode = true
    depth += token === '{' ? 1 : token === '}' ? -1 : 0
  }
  return { settings, hasCode }
}

/** Adds the variables of the init files to those of the command line, which win. Returns a warning for each file. */
export function applyInitFiles({ initFiles, confFolders, variables }: Invocation): string[] {
  const host = new DiskHost()
  const fromFiles: Variables = new Map()
  const warnings = initFiles.flatMap((name) => {
    const folders = [...confFolders, '.', '.texinfo/init', '.texinfo']
    const bytes = host.read(findFile(host, folders, name) ?? name)
    if (!bytes) return [`the init file ${name} is not in ${folders.join(delimiter)}, so it has no effect`]
    const { settings, hasCode } = readInitFile(new TextDecoder().decode(bytes))
    const ignored = hasCode ? ['its Perl code'] : []
    for (const [variable, value] of settings) if (trySetting(fromFiles, variable, value)) ignored.push(variable)
    return ignored.length > 0
      ? [`${name}: texi takes only plain settings from an init file, and ignores ${ignored.join(', ')}`]
      : []
  })
  for (const [variable, value] of fromFiles) if (!variables.has(variable)) variables.set(variable, value)
  return warnings
}
