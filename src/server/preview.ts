import { encodePath } from '../backends/html/names.ts'
import { planOf } from '../backends/html/questions.ts'
import type { Diagnostic } from '../diagnostics/diagnostic.ts'
import { type Document, perDocument } from '../document/document.ts'
import type { Disk } from '../pipeline/files/disk.ts'
import { byCodeUnit } from '../pipeline/files/paths.ts'
import type { Format } from '../pipeline/formats/formats.ts'
import type { Edition, ManualBuilder } from '../pipeline/manual-builder.ts'
import { downloadNames, siteFiles } from '../pipeline/output/site-files.ts'
import type { Project } from '../pipeline/project/project.ts'
import { blocksOutput, Workshop } from '../pipeline/workshop.ts'
import type { Download } from '../site/site-theme.ts'
import { type Summary, summarize } from '../site/summary.ts'

const summaryOf = perDocument(summarize)

/** The key of the first node whose source is new. */
function editedNode(before: Document, after: Document): string | undefined {
  const known = new Set(before.stretches.map(({ stretch }) => stretch))
  const edited = after.stretches.find(({ stretch }) => !known.has(stretch))
  if (!edited) return undefined
  const [first] = edited.stretch.children
  return first?.type === 'node' ? first.name.key : 'Top'
}

/** The site that `texi build` would write, in memory. A manual is loaded, and a page rendered, when it is asked for. */
export class Preview {
  private readonly workshop: Workshop
  /** The last edition of each manual that had no errors. It is shown until there is another. */
  private readonly lastGood = new Map<string, Edition>()
  private readonly outputs = new WeakMap<Edition, ReadonlySet<string>>()

  constructor(
    private project: Project,
    disk: Disk,
  ) {
    this.workshop = new Workshop(disk, 'live', (name) => this.summary(name))
    this.workshop.update(project)
  }

  get names(): string[] {
    return this.project.manuals.map(({ name }) => name)
  }

  /** Takes up a new state of the project. Returns the manuals that changed, and the page that was edited. */
  update(project: Project): { changed: string[]; edited: string | undefined } {
    this.project = project
    const changes = this.workshop.update(project)
    const changed = this.names.filter((name) => changes.has(name))
    for (const name of this.lastGood.keys()) if (!this.builderOf(name)) this.lastGood.delete(name)
    const pages = changed.flatMap((name) => {
      const before = this.lastGood.get(name)?.document
      const after = before && this.shown(name)?.document
      const node = after?.targets.get(before ? (editedNode(before, after) ?? '') : '')
      const address = after && node && planOf(after).addresses.get(node.element)
      return address ? [`/${encodePath(name)}/${address.file}`] : []
    })
    return { changed, edited: pages[0] }
  }

  /** The messages about a manual in HTML, or in all its formats. */
  diagnostics(name: string, inAllFormats: boolean): Diagnostic[] {
    const builder = this.builderOf(name)
    if (!builder) return []
    this.shown(name)
    const formats = new Set<Format>(['html', ...(inAllFormats ? builder.manual.formats : [])])
    return builder.diagnostics([...formats])
  }

  /** The contents of a file, by its path from the site's root. */
  file(path: string): string | Uint8Array | undefined {
    const [name = '', ...rest] = path.split('/')
    const builder = this.builderOf(name)
    const edition = this.shown(name)
    if (!builder || !edition) return this.siteFiles().get(path)?.()
    const outputs = this.outputs.get(edition) ?? new Set(builder.outputs(edition))
    this.outputs.set(edition, outputs)
    return outputs.has(rest.join('/')) ? builder.render(edition, rest.join('/')) : this.siteFiles().get(path)?.()
  }

  /** The node of a page, as Info or plain text shows it. */
  node(path: string, format: Format): Uint8Array | undefined {
    const [name = '', file = ''] = path.split('/')
    const builder = this.builderOf(name)
    const edition = this.shown(name)
    const key = edition && planOf(edition.document).pages.get(file)?.main?.key
    return key === undefined ? undefined : builder?.excerpt(builder.edition(format), key)
  }

  private siteFiles(): ReadonlyMap<string, () => string | Uint8Array> {
    const { project } = this
    const manuals = project.manuals.toSorted((one, other) => byCodeUnit(one.name, other.name))
    const published = manuals.flatMap(({ name, formats }) => {
      const summary = this.summary(name)
      return summary
        ? [
            {
              name,
              formats,
              summary,
              downloads: formats.flatMap((format) => this.download(name, format, formats) ?? []),
            },
          ]
        : []
    })
    return siteFiles(project, published)
  }

  private download(name: string, format: Format, offered: readonly Format[]): Download | undefined {
    const builder = this.builderOf(name)
    const names = downloadNames(this.project, name, format, offered)
    return (
      builder &&
      names && { format, fileName: names.fileName, read: () => builder.render(builder.edition(format), names.source) }
    )
  }

  private summary(name: string): Summary | undefined {
    const edition = this.shown(name)
    return edition && summaryOf(edition.document)
  }

  private builderOf(name: string): ManualBuilder | undefined {
    return this.names.includes(name) ? this.workshop.bench(name)?.builder : undefined
  }

  /** A manual that has never been free of errors is shown as far as it can be. */
  private shown(name: string): Edition | undefined {
    const builder = this.builderOf(name)
    if (!builder) return undefined
    const edition = builder.edition('html')
    if (!blocksOutput(builder.manual, edition.diagnostics)) this.lastGood.set(name, edition)
    return this.lastGood.get(name) ?? edition
  }
}
