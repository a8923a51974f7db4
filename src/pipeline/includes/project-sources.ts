import { dirname } from 'node:path'
import type { Diagnostic } from '../../diagnostics/diagnostic.ts'
import type { Document } from '../../document/document.ts'
import { sourcesOf } from '../../document/sources.ts'
import { baseName, findFile, findRefusal, type Host } from '../../syntax/host.ts'
import type { SourceRules } from '../../syntax/parse.ts'
import type { SourceFile } from '../../syntax/source-file.ts'
import { diagnoseIn } from '../../syntax/stretch.ts'
import { isSupplied, SUPPLIED_FOLDER, VERSION_INPUT, type VersionFile } from '../files/version-file.ts'
import type { Manual } from '../project/manual.ts'
import { isTemplate, TEXINFO_FILE } from '../project/source-names.ts'
import { signOfGeneration } from './generated.ts'
import { includeFolder, lookUp } from './lookup.ts'
import { emptySubmodules } from './submodules.ts'
import { type FilledTemplate, fillTemplate } from './template.ts'

const MOST_CHOICES = 8
const OR_FORCE = 'or write the manual without the file with --force'

/** Supplies the sources that a checkout has elsewhere or only as templates, for one state of a manual's files. */
export class ProjectSources implements SourceRules {
  private readonly located = new Map<string, string | undefined>()
  /** The included files that were found outside the search path. */
  private readonly strays = new Map<string, string>()
  private readonly templates = new Map<SourceFile, FilledTemplate>()

  constructor(
    private readonly host: Host,
    private readonly manual: Manual,
    private readonly root: string,
    private readonly versionFile: () => VersionFile,
  ) {}

  locate(name: string): string | undefined {
    if (!this.located.has(name)) this.located.set(name, this.search(name))
    return this.located.get(name)
  }

  prepare(source: SourceFile): SourceFile {
    if (!isTemplate(source.path)) return source
    const { flags, declaredName } = this.manual
    const version = (): VersionFile['flags'] => {
      this.host.read(VERSION_INPUT)
      return this.versionFile().flags
    }
    const filled =
      this.templates.get(source) ?? fillTemplate(source, { defined: new Map(flags), name: declaredName, version })
    this.templates.set(source, filled)
    return filled.source
  }

  /** Says what was supplied to a document. */
  notes(document: Document): Diagnostic[] {
    const sources = sourcesOf(document)
    const inserted = new Set(document.stretches.flatMap(({ stretch }) => stretch.inserts.map(({ name }) => name)))
    const isUsed = ([name, path]: [string, string | undefined]): boolean =>
      path !== undefined && (sources.has(path) || inserted.has(name))
    const supplied = [...this.located].filter(isUsed).flatMap(([, path = '']) => (isSupplied(path) ? path : []))
    return [
      ...supplied.map((path) =>
        this.note('supplied-version', `${baseName(path)} is missing, so texi supplies it: ${this.versionFile().note}`),
      ),
      ...this.notesOnStrays([...this.strays].filter(isUsed)),
      ...[...this.templates]
        .filter(([, { source }]) => sources.get(source.path) === source)
        .flatMap(([template, filled]) => this.notesOnTemplate(template, filled)),
    ]
  }

  /** Adds a hint to the error about a missing file, such as that the project's build generates it. */
  explain(diagnostic: Diagnostic): Diagnostic {
    const { code, subject: name } = diagnostic
    if (code !== 'missing-file' || name === undefined) return diagnostic
    const paths = lookUp(this.host, name)
    if (paths.length > 1) {
      const choices = paths.slice(0, MOST_CHOICES).map((path) => {
        const folder = includeFolder(path, name)
        return folder === undefined ? path : `'-I ${folder}'`
      })
      const more = paths.length > MOST_CHOICES ? ' or another' : ''
      return {
        ...diagnostic,
        hint: `the project has ${paths.length} of that name; choose with ${choices.join(' or ')}${more}`,
      }
    }
    const sign = signOfGeneration(this.host, this.root, dirname(this.manual.path), name)
    if (sign !== undefined) {
      return {
        ...diagnostic,
        message: `cannot find the file '${name}', which the project's own build generates (${sign})`,
        hint: `run that build first, ${OR_FORCE}`,
      }
    }
    const submodules = emptySubmodules(this.host, this.root).slice(0, MOST_CHOICES).join(', ')
    const advice = submodules
      ? `it may be in a git submodule that is not checked out (${submodules}); run 'git submodule update --init'`
      : diagnostic.hint
    return { ...diagnostic, hint: `${advice}, ${OR_FORCE}` }
  }

  private search(name: string): string | undefined {
    const { host } = this
    const { searchPath } = this.manual
    if (findRefusal(host, searchPath, name)) return undefined
    const template = TEXINFO_FILE.test(name) ? findFile(host, searchPath, `${name}.in`) : undefined
    if (template !== undefined) return template
    const supplied = findFile(host, [SUPPLIED_FOLDER], name)
    // Only of Automake's file is it known what it holds, so for the others the project's own comes first.
    if (supplied?.endsWith('.texi')) return supplied
    const [only, second] = lookUp(host, name)
    if (only === undefined) return supplied
    if (second !== undefined) return undefined
    this.strays.set(name, only)
    return only
  }

  private note(code: Diagnostic['code'], message: string, hint?: string): Diagnostic {
    return { severity: 'note', code, file: this.manual.path, message, hint }
  }

  private notesOnStrays(strays: readonly [name: string, path: string][]): Diagnostic[] {
    const byFolder = new Map<string, string[]>()
    for (const [, path] of strays) byFolder.set(dirname(path), [...(byFolder.get(dirname(path)) ?? []), baseName(path)])
    return [...byFolder].map(([folder, names]) =>
      this.note(
        'found-include',
        `${names.join(', ')} ${names.length > 1 ? 'are' : 'is'} not on the search path, so texi takes ${names.length > 1 ? 'them' : 'it'} from ${folder}`,
      ),
    )
  }

  private notesOnTemplate(template: SourceFile, { guessed, unknown }: FilledTemplate): Diagnostic[] {
    const warnings = [...unknown].map(([name, at]) =>
      diagnoseIn(template, {
        code: 'undefined-flag',
        message: `the placeholder @${name}@ has no value, so it shows as it stands`,
        at,
        hint: `give it one with -D '${name} VALUE'`,
      }),
    )
    if (guessed.size === 0) return warnings
    const values = [...guessed].map(([name, value]) => `@${name}@ is '${value}'`).join(', ')
    const note = this.note('filled-template', `in this template, ${values}`, "give other values with -D 'NAME VALUE'")
    return [{ ...note, file: template.path }, ...warnings]
  }
}
