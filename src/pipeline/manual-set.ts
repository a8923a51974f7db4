import type { Diagnostic } from '../diagnostics/diagnostic.ts'
import { formatDate } from '../document/punctuation.ts'
import { exampleLanguage } from '../site/code/languages.ts'
import type { Summary } from '../site/summary.ts'
import { digest } from './files/digest.ts'
import type { Disk } from './files/disk.ts'
import { ManualBuilder } from './manual-builder.ts'
import { downloadNames } from './output/download-names.ts'
import type { Manual } from './project/manual.ts'
import type { Project } from './project/project.ts'
import type { LoadedTheme } from './site/loaded-theme.ts'
import { today } from './today.ts'
import { BUILD_ID, VERSION } from './version.ts'

/** After a name among `neighbours`, it stands for the list of the manuals that might be its translations. */
export const ANY_LANGUAGE = '.*'

export interface ManualEntry {
  readonly builder: ManualBuilder
  /** A digest of all that decides the manual's output, other than files. */
  readonly key: string
  /** A digest of all that its builder was made with. */
  readonly setup: string
  /** The date that `@today` shows. */
  readonly day: string
  /** The other manuals that its pages have asked about. */
  readonly neighbours: Set<string>
}

/** Whether these messages keep a manual's output from being written. */
export function blocksOutput({ strict, force }: Manual, diagnostics: readonly Diagnostic[]): boolean {
  return !force && fails({ strict }, diagnostics)
}

export function fails({ strict }: Pick<Manual, 'strict'>, diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === 'error' || (strict && severity === 'warning'))
}

export function themeNamed({ themes }: Project, name: string): LoadedTheme {
  const theme = themes.get(name)
  if (!theme) throw new Error(`the theme ${name} was not loaded`)
  return theme
}

/** `live` renders after each edit and `convert` once. `edit` and `inspect` only look at the source: after each edit, and once. */
type Purpose = 'live' | 'convert' | 'edit' | 'inspect'

/** Keeps a builder for each manual for as long as its settings stay the same. */
export class ManualSet {
  private entries = new Map<string, ManualEntry>()

  constructor(
    private readonly disk: Disk,
    private readonly purpose: Purpose,
    private readonly summaryOf: (name: string) => Summary | undefined,
    /** The manuals of the site that might be translations of one. */
    private readonly relatedNames: (name: string) => readonly string[] = () => [],
  ) {}

  get(name: string): ManualEntry | undefined {
    return this.entries.get(name)
  }

  /** Switches to a new state of the project, and returns the names of the manuals whose files or settings changed. */
  update(project: Project): Set<string> {
    const previous = this.entries
    const day = formatDate(today())
    const changed = new Set<string>()
    this.entries = new Map()
    for (const manual of [...project.others, ...project.manuals]) {
      const theme = themeNamed(project, manual.theme)
      // The folders that may be read vary with the arguments; what was read from them is checked by itself.
      const key = digest([
        VERSION,
        BUILD_ID,
        { ...manual, allowed: [], isTentative: false, configured: manual.configured.digest },
        theme.digest,
        project.safe,
        project.plugins?.digest,
      ])
      const known = previous.get(manual.name)
      const setup = digest([key, manual, project.out, project.languageFolders])
      const manualEntry =
        known?.setup === setup && known.day === day ? known : { ...this.newEntry(project, manual, theme), key, setup }
      if (manualEntry !== known || manualEntry.builder.refresh()) changed.add(manual.name)
      this.entries.set(manual.name, manualEntry)
    }
    return changed
  }

  private newEntry(project: Project, manual: Manual, { theme }: LoadedTheme): Omit<ManualEntry, 'key' | 'setup'> {
    const { safe, formats, backends, plugins, markdown, root, out, languageFolders } = project
    const { disk, purpose } = this
    const neighbours = new Set<string>()
    const neighbour = (name: string): Summary | undefined => {
      neighbours.add(name)
      return this.summaryOf(name)
    }
    const relatedNames = (): readonly string[] => {
      neighbours.add(manual.name + ANY_LANGUAGE)
      return this.relatedNames(manual.name)
    }
    const downloads = manual.formats.flatMap((format) => {
      const fileName = downloadNames(project, manual.name, format, manual.formats)?.fileName
      return fileName ? [{ format, fileName }] : []
    })
    const date = today()
    return {
      day: formatDate(date),
      neighbours,
      builder: new ManualBuilder(manual, {
        disk,
        theme,
        today: date,
        codeLanguage: exampleLanguage(project.site, manual.name),
        layout: { root, out, languageFolders },
        live: purpose === 'live' || purpose === 'edit',
        impliesNodes: purpose === 'live' || purpose === 'convert',
        takesFallbacks: purpose === 'live' || purpose === 'convert',
        onlyConverts: purpose === 'convert' && !plugins,
        site: { neighbour, relatedNames, downloads },
        phrases: project.site.phrases,
        safe,
        formats,
        backends,
        plugins,
        markdown,
      }),
    }
  }
}
