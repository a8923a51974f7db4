import { resolve } from 'node:path'
import { type Diagnostic, hasErrors } from '../../diagnostics/diagnostic.ts'
import { pageFile } from '../../site/root/paths.ts'
import type { SiteManual, SiteTheme } from '../../site/site-theme.ts'
import { type Summary, summarize } from '../../site/summary.ts'
import type { Host } from '../../syntax/host.ts'
import { UsageError } from '../errors.ts'
import { confine } from '../files/confine.ts'
import type { Disk } from '../files/disk.ts'
import { git } from '../files/git.ts'
import { GitHost } from '../files/git-host.ts'
import { isInside } from '../files/paths.ts'
import { withSafeImages } from '../files/safe-images.ts'
import { ManualBuilder } from '../manual-builder.ts'
import { themeNamed } from '../manual-set.ts'
import type { Project } from '../project/project.ts'
import { loadMarkdownPages, pageSource } from '../site/markdown-pages.ts'
import { RevisionDisk } from './revision-disk.ts'
import { manualsOfRevision, type RevisionManuals } from './revision-manuals.ts'

/** What a version's pages may know of the rest of the site. */
export type Surroundings = Omit<SiteManual, 'name' | 'formats'>

/** The manuals and Markdown pages of one commit, in today's theme. Each is read from git when it is needed. */
export class Revision {
  private readonly disk: RevisionDisk
  private readonly found: RevisionManuals
  private readonly date: Date
  private readonly summaries = new Map<string, Summary | undefined>()

  constructor(
    private readonly project: Project,
    disk: Disk,
    private readonly label: string,
    commit: string,
  ) {
    // A file that the work tree has but git ignores, such as a generated version.texi, belongs to today's version.
    const isOutside = (path: string): boolean => !isInside(project.root, path)
    const outside: Host = {
      exists: (path) => isOutside(path) && disk.exists(path),
      read: (path) => (isOutside(path) ? disk.read(path) : undefined),
    }
    const host = GitHost.open(commit, outside)
    if (!host) throw new UsageError(`cannot read the commit ${commit} of version ${label}`)
    this.disk = new RevisionDisk(host, disk)
    this.found = manualsOfRevision(this.disk, project, label)
    this.date = new Date(Number(git(host.root, 'log', '-1', '--format=%ct', commit) ?? 0) * 1000)
  }

  /** Only a manual that is skipped if it has errors must be parsed for this. */
  get names(): string[] {
    return this.found.manuals.flatMap(({ name, isTentative }) => (!isTentative || this.summaryOf(name) ? name : []))
  }

  summaryOf(name: string): Summary | undefined {
    if (!this.summaries.has(name)) this.keepSummary(name, this.newBuilder(name))
    return this.summaries.get(name)
  }

  /** Makes the summaries that an asynchronous transform has a part in. */
  async settle(): Promise<void> {
    for (const { name } of this.project.plugins?.loader ? this.found.manuals : []) {
      const builder = this.summaries.has(name) ? undefined : this.newBuilder(name)
      await builder?.settle(['html'])
      if (builder) this.keepSummary(name, builder)
    }
  }

  /** The trees of many versions would not fit in memory, so a builder lives only as long as its caller keeps it. */
  newBuilder(name: string, site: Surroundings = { neighbour: () => undefined }): ManualBuilder | undefined {
    const { manuals, languageFolders } = this.found
    const { root, out, safe, formats, backends, plugins, markdown } = this.project
    const manual = manuals.find((each) => each.name === name)
    return (
      manual &&
      new ManualBuilder(manual, {
        disk: this.disk,
        layout: { root, out, languageFolders },
        theme: this.themeWith({ pages: [], images: new Map() }),
        today: this.date,
        committed: this.date,
        live: false,
        impliesNodes: true,
        takesFallbacks: true,
        onlyConverts: !plugins,
        site,
        phrases: this.project.site.phrases,
        safe,
        formats,
        backends,
        plugins,
        markdown,
      })
    )
  }

  /** Its Markdown pages, from the root of its site. */
  get pageFiles(): string[] {
    return this.pagePaths().map((path) => pageFile(pageSource(this.project.base, path)))
  }

  /** The theme, with the revision's Markdown pages. */
  async theme(): Promise<SiteTheme> {
    const { base, safe, allowed } = this.project
    const confined = confine(this.disk, allowed)
    const host = safe ? withSafeImages(confined) : confined
    return this.themeWith(await loadMarkdownPages({ base, safe, host }, this.pagePaths()))
  }

  private pagePaths(): string[] {
    const { base, site } = this.project
    return (site.pages ?? []).flatMap((pattern) => this.disk.filesAt(base, pattern)).map((path) => resolve(path))
  }

  private themeWith(pages: Awaited<ReturnType<typeof loadMarkdownPages>>): SiteTheme {
    const { theme } = themeNamed(this.project, this.project.siteTheme)
    return theme.forVersion?.({ ...pages, version: this.label }) ?? theme
  }

  private keepSummary(name: string, builder: ManualBuilder | undefined): void {
    const edition = builder?.edition('html')
    const isSkipped = !edition || (builder?.manual.isTentative && hasErrors(edition.diagnostics))
    this.summaries.set(name, isSkipped ? undefined : summarize(edition.document))
  }
}

/** Nobody can mend a release, so its errors become one warning and its warnings are dropped. */
export function errorsOfVersion({ manual }: ManualBuilder, label: string, all: readonly Diagnostic[]): Diagnostic[] {
  const errors = all.filter(({ severity }) => severity === 'error')
  const [first] = errors
  if (!first) return []
  const count = errors.length === 1 ? 'an error' : `${errors.length} errors`
  return [
    {
      severity: 'warning',
      code: 'version-errors',
      file: manual.path,
      message: `in version ${label} this manual has ${count}, so it is published as far as it can be read`,
      hint: `${first.file}${first.range ? `:${first.range.line}` : ''} of that version: ${first.message}`,
    },
  ]
}
