/** All the text that a manual has under any format or flag, and the names in it. */
import { argumentsAt, type FileRange, trimmed } from '../../check/source.ts'
import type { ManualBuilder } from '../../pipeline/manual-builder.ts'
import { baseName, findFile } from '../../syntax/host.ts'
import { type SourceFile, sourceFile } from '../../syntax/source-file.ts'
import { type Call, namesOf, type Scan, scan, type TypedMacro, type TypedName, typedAt } from './scan.ts'
import { sourceRules } from './variants.ts'

export interface PlacedName extends TypedName, FileRange {
  /** The macro whose argument it is, if that argument is more than a reference's or an entry's target. */
  readonly sharedBy?: string | undefined
}

export interface ScannedFile extends Scan {
  readonly source: SourceFile
}

/** A flag's value, or a call of a macro without arguments. */
const VALUE = /@value\{([^{}]*)\}|(@[\w-]+)(?:\{\})?/g
/** It ends a flag whose value holds the flag itself. */
const MOST_NESTED_VALUES = 4

export class ManualText {
  /** By path. */
  readonly files = new Map<string, ScannedFile>()
  readonly names: readonly PlacedName[]
  /** By the name of a flag, or by that of a macro with its `@`. */
  private readonly values = new Map<string, Set<string>>()

  constructor(readonly builder: ManualBuilder) {
    const { manual, host } = builder
    const rules = sourceRules(builder)
    const encoding = builder.edition(manual.formats[0] ?? 'info').document.front.declared.documentencoding
    for (const [flag, value] of manual.flags) this.noteValue(flag, value)
    const enter = (path: string | undefined, isInMenu: boolean): void => {
      const bytes = path === undefined || this.files.has(path) ? undefined : host.read(path)
      if (path === undefined || !bytes) return
      const source = sourceFile(path, bytes, encoding)
      const file = { ...scan(source.text, isInMenu), source }
      this.files.set(path, file)
      for (const { flag, value } of file.values) this.noteValue(flag, value)
      for (const macro of file.macros.filter(({ parameters }) => parameters.length === 0))
        this.noteValue(`@${macro.name}`, typedAt(file.text, macro).replace(/ ?@c$/, ''))
      for (const include of file.includes) {
        for (const name of this.expansions(include.name))
          enter(findFile(host, manual.searchPath, name) ?? rules.locate(name), include.isInMenu)
      }
    }
    enter(manual.path, false)
    // A macro may name a file, which only the parser can tell.
    for (const format of manual.formats) {
      for (const { spans } of builder.edition(format).document.stretches)
        for (const { file } of spans) enter(file.source.path, false)
    }
    this.names = this.findNames()
  }

  /** The NAMEs of the manuals that a name may point into; none if it points into its own. */
  manualsOf({ manual }: TypedName): string[] {
    return manual === undefined ? [] : this.expansions(manual).map((each) => baseName(each).replace(/\.info$/, ''))
  }

  /** What some text may be, with any of the values that its flags and macros are given. */
  expansions(typed: string, depth = 0): string[] {
    if (depth > MOST_NESTED_VALUES || !typed.includes('@')) return [typed]
    for (const [call, flag, macro] of typed.matchAll(VALUE)) {
      const values = this.values.get(flag ?? macro ?? '')
      if (values)
        return [...values].flatMap((value) =>
          this.expansions(
            typed.replace(call, () => value),
            depth + 1,
          ),
        )
    }
    return [typed]
  }

  private noteValue(flag: string, value: string): void {
    this.values.set(flag, (this.values.get(flag) ?? new Set<string>()).add(value))
  }

  private findNames(): PlacedName[] {
    const files = [...this.files.values()]
    const aliases = new Map(files.flatMap((file) => file.aliases.map(({ name, target }) => [name, target] as const)))
    const macros = new Map<string, NamingMacro[]>()
    for (const file of files) {
      for (const macro of file.macros) {
        const definitions = macros.get(macro.name) ?? []
        macros.set(macro.name, [...definitions, namingMacro(file, macro)])
      }
    }
    return files.flatMap(({ source, names, calls }) => {
      const passed = calls.flatMap((call) => {
        const name = aliases.get(call.name) ?? call.name
        return [...namesOf(source.text, name, call.at), ...namesPassed(source.text, call, macros.get(name) ?? [])]
      })
      return [...names, ...passed].map((name) => ({ ...name, source }))
    })
  }
}

/** One definition of a macro. */
interface NamingMacro {
  readonly parameters: readonly string[]
  /** For each parameter: the names in the body that are just that parameter, and whether it has any other use. */
  readonly uses: readonly { readonly names: readonly TypedName[]; readonly hasOthers: boolean }[]
}

function namingMacro({ text, names }: Scan, { parameters, start, end }: TypedMacro): NamingMacro {
  const inBody = parameters.length > 0 ? names.filter(({ at }) => at >= start && at < end) : []
  const uses = parameters.map((parameter) => {
    const own = inBody.filter(({ name }) => name === `\\${parameter}\\`)
    return { names: own, hasOthers: text.slice(start, end).split(`\\${parameter}\\`).length - 1 > own.length }
  })
  return { parameters, uses }
}

/** The arguments of a call that a macro uses as names. */
function namesPassed(text: string, call: Call, definitions: readonly NamingMacro[]): Omit<PlacedName, 'source'>[] {
  if (!definitions.some(({ uses }) => uses.some(({ names }) => names.length > 0))) return []
  const { ranges } = argumentsAt(text, call.at)
  return ranges.flatMap((argument, position) => {
    const hasOthers = definitions.some(({ uses }) => uses[position]?.hasOthers)
    return definitions.flatMap(({ parameters, uses }) =>
      (uses[position]?.names ?? []).map(({ role, manual }) => {
        const passedManual = ranges[parameters.findIndex((parameter) => manual === `\\${parameter}\\`)]
        return {
          ...trimmed(text, argument),
          role,
          at: call.at,
          name: typedAt(text, argument),
          manual: passedManual ? typedAt(text, passedManual) || undefined : manual,
          sharedBy: hasOthers || role === 'declaration' ? call.name : undefined,
        }
      }),
    )
  })
}
