import type { ElementContent, Root } from 'hast'
import { raw } from 'hast-util-raw'
import { toHtml } from 'hast-util-to-html'
import type { Pluggable } from 'unified'
import type { Backend, RenderContext } from '../../../backends/backend.ts'
import { serialize, tagsOf } from '../../../backends/html/serialize.ts'
import { exampleLanguage } from '../../../site/code/languages.ts'
import { ONE_PAGE } from '../../../site/manual/page.ts'
import type { SiteSettings } from '../../../site/settings.ts'
import { CodeAndMath } from './code-and-math.ts'
import type { PageSource } from './messages.ts'
import { dataWithoutOrigin } from './origins.ts'
import { type Origin, originOf, PageText } from './page-text.ts'
import { type PageProcessor, PluginChain, type ProcessedPage } from './processor.ts'

const contentOf = ({ children }: Root): ElementContent[] => children.filter((child) => child.type !== 'doctype')

/** Writes a page as it would be without plugins, and makes a copy of its tree with positions in that text. */
class HtmlText extends PageText {
  hasRaw = false

  root(page: Root, content: readonly ElementContent[]): Root {
    const start = this.point
    const doctypes = page.children.filter((child) => child.type === 'doctype')
    const head = doctypes.map(({ type }) => ({
      type,
      position: this.write(serialize({ type: 'root', children: [{ type }] }), undefined),
    }))
    const children = [...head, ...this.all(content, undefined, '')]
    return { type: 'root', children, position: { start, end: this.point } }
  }

  /** `within` is the name of the nearest element that changes how its text is written. */
  private all(nodes: readonly ElementContent[], inherited: Origin | undefined, within: string): ElementContent[] {
    const copies: ElementContent[] = []
    const add = (node: ElementContent): void => {
      const last = copies.at(-1)
      // Plugins expect a run of text to be one node, as it is after parsing.
      if (node.type !== 'text' || last?.type !== 'text' || !last.position || !node.position) copies.push(node)
      else
        Object.assign(last, { value: last.value + node.value, position: { ...last.position, end: node.position.end } })
    }
    for (const node of nodes) {
      const origin = originOf(node, inherited)
      const { data, ...fields } = node
      if (fields.type === 'element') {
        const { start, end, lineEnd } = tagsOf(fields)
        const from = this.write(start, origin, '').start
        const children = this.all(fields.children, origin, /^(pre|script|style)$/.exec(fields.tagName)?.[0] ?? within)
        const position = { start: from, end: this.write(end, origin, '').end }
        add({
          ...fields,
          ...dataWithoutOrigin(data),
          properties: structuredClone(fields.properties),
          children,
          position,
        })
        if (lineEnd && !within) add({ type: 'text', value: lineEnd, position: this.write(lineEnd, undefined) })
      } else if (within === 'script' || within === 'style') {
        const value = fields.type === 'text' ? fields.value.replaceAll('</', '<\\/') : fields.value
        add({ type: 'text', value, position: this.write(value, origin) })
      } else {
        this.hasRaw ||= fields.type === 'raw'
        const written = serialize({ type: 'root', children: [fields] })
        add({ ...fields, position: this.write(written, origin, fields.value) })
      }
    }
    return copies
  }
}

/** Runs `rehypePlugins` on the pages of manuals and on those of the site itself. */
export class RehypeProcessor implements PageProcessor {
  readonly wholeManual = ONE_PAGE
  private readonly chain: PluginChain

  constructor(
    plugins: readonly Pluggable[],
    private readonly site: SiteSettings,
  ) {
    this.chain = new PluginChain('rehypePlugins', plugins)
  }

  process(
    backend: Backend,
    context: RenderContext,
    page: PageSource,
    manual: string,
  ): Promise<ProcessedPage> | undefined {
    const tree = backend.htmlTree?.(page.path, context)
    return tree && this.processTree(tree, page, exampleLanguage(this.site, manual))
  }

  processTree(page: Root, source: PageSource, defaultLanguage?: string): Promise<ProcessedPage> {
    const codeAndMath = new CodeAndMath(defaultLanguage)
    const text = new HtmlText()
    const tree = text.root(page, codeAndMath.markUp(contentOf(page)))
    return this.chain.run(
      text,
      source,
      (file): Root => {
        const parsed = text.hasRaw ? raw(tree, { file }) : tree
        return parsed.type === 'root' ? { ...parsed, position: tree.position } : tree
      },
      (result) => {
        codeAndMath.restore(contentOf(result))
        const defaults = { allowDangerousHtml: true, characterReferences: { useNamedReferences: true } }
        return toHtml(result, { ...defaults, ...this.chain.processor.data('settings') })
      },
    )
  }
}
