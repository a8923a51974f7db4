import { basename, dirname, join } from 'node:path'
import { classicTheme } from '../../../themes/classic/theme.ts'
import type { Output } from '../../backends/backend.ts'
import { plainContext } from '../../backends/context.ts'
import { htmlBackend } from '../../backends/html/html.ts'
import { encodePath } from '../../backends/html/names.ts'
import type { HtmlOptions } from '../../backends/html/state.ts'
import type { Theme } from '../../backends/html/theme.ts'
import type { Paging } from '../../document/document.ts'
import { fileDestination, fileNameOf, folderDestination, isStream } from './destination.ts'
import { checkManualUrls, manualUrls } from './htmlxref.ts'
import { internalLinks } from './internal-links.ts'
import type { Invocation } from './invocation.ts'
import type { Converter, Target } from './job.ts'
import { type MathSupport, mathjax } from './mathjax.ts'
import { readInput } from './read-input.ts'
import { isOn, numberIn, splitLevel, splitOf, type Variables } from './variables.ts'

const CONTENTS_PLACES: ReadonlyMap<string | undefined, Paging['contents']> = new Map([
  ['inline', 'inline'],
  ['after_title', 'first'],
  ['separate_element', 'separate'],
])

/** The file that the manual goes to, if it is not split. */
function singleFile(target: Target): string | undefined {
  const isSingle = isStream(target.output) || !isOn(target.invocation.variables, 'SPLIT', true)
  return isSingle ? fileDestination(target, fileNameOf(target, 'html')) : undefined
}

function titleOf(variables: Variables): HtmlOptions['title'] {
  if (!isOn(variables, 'SHOW_TITLE')) return undefined
  return isOn(variables, 'USE_TITLEPAGE_FOR_TITLE', true) ? 'page' : 'line'
}

function menusOf(variables: Variables): HtmlOptions['menus'] {
  const menus = variables.get('FORMAT_MENU') ?? (isOn(variables, 'HEADERS', true) ? undefined : 'nomenu')
  return menus === 'menu' || menus === 'menu_no_detailmenu' || menus === 'nomenu' ? menus : undefined
}

/** For `l2h` and `t4h`, GNU Texinfo runs a TeX converter. MathML gives what they are for: math without a script. */
async function mathFor(variables: Variables): Promise<MathSupport | undefined> {
  const method = variables.get('HTML_MATH')
  if (!method) return undefined
  return method === 'mathjax' ? mathjax(variables.get('MATHJAX_SCRIPT')) : (await import('./mathml.ts')).MATHML
}

function themeFor({ variables, cssFiles, cssUrls }: Invocation, isOnePage: boolean, math?: MathSupport): Theme {
  return classicTheme({
    panels: isOn(variables, 'HEADERS', true) ? undefined : isOnePage ? 'none' : 'first',
    wordsInPage: isOnePage ? Number.POSITIVE_INFINITY : numberIn(variables, 'WORDS_IN_PAGE'),
    withoutStyles: isOn(variables, 'NO_CSS'),
    styleSheets: [math?.styles ?? '', ...cssFiles.map((file) => readInput(file).toString())],
    styleUrls: cssUrls,
    doctype: variables.get('DOCTYPE'),
    extraHead: [math?.scripts, variables.get('EXTRA_HEAD')].filter(Boolean).join('\n'),
    afterBodyOpen: variables.get('AFTER_BODY_OPEN'),
    beforeBodyClose: variables.get('PRE_BODY_CLOSE'),
  })
}

export const HTML: Converter = {
  paging(job) {
    const { variables } = job.invocation
    const single = singleFile(job)
    const contents = CONTENTS_PLACES.get(variables.get('CONTENTS_OUTPUT_LOCATION'))
    return {
      split: splitLevel(variables),
      bySection: !isOn(variables, 'USE_NODES', true),
      onePage: single && basename(single),
      redirects: isOn(variables, 'NODE_FILES', single === undefined) && !isStream(single),
      mergeCase: isOn(variables, 'CASE_INSENSITIVE_FILENAMES'),
      transliterate: isOn(variables, 'TRANSLITERATE_FILE_NAMES'),
      contents: contents === 'separate' && single ? 'last' : contents,
      footnotesPage: { stem: job.output && job.output !== '.' ? basename(job.output) : job.name },
      aboutPage: isOn(variables, 'DO_ABOUT'),
      extension: variables.get('EXTENSION'),
      topFile: variables.get('TOP_FILE'),
    }
  },

  async prepare(job) {
    const { invocation, name, document } = job
    const { variables } = invocation
    const single = singleFile(job)
    const folder = single === undefined ? folderDestination(job, `${name}_html`) : dirname(single)
    const upUrl = variables.get('TOP_NODE_UP_URL')
    const math = await mathFor(variables)
    const addressOf = manualUrls(
      variables,
      document.path,
      single === undefined ? (splitOf(variables) ?? 'node') : 'mono',
    )
    const backend = htmlBackend({
      ...job.options,
      theme: themeFor(invocation, single !== undefined, math),
      handlers: math?.handlers,
      manualUrl: (manual) => addressOf(manual) ?? (single === undefined ? undefined : `${encodePath(manual)}.html`),
      linksToDir: true,
      emptyFirstRow: true,
      emptyTerms: true,
      topUp: upUrl === undefined ? undefined : { href: upUrl, label: variables.get('TOP_NODE_UP') ?? '(dir)' },
      menus: menusOf(variables),
      titlesInMenus: !isOn(variables, 'NODE_NAME_IN_MENU', true),
      title: titleOf(variables),
      sectionTitles: isOn(variables, 'SECTION_NAME_IN_TITLE'),
      chapterTagLevel: numberIn(variables, 'CHAPTER_HEADER_LEVEL'),
    })
    return {
      check: () => [...(backend.check?.(document) ?? []), ...checkManualUrls(variables, document, addressOf)],
      *files(): Iterable<readonly [string, Output]> {
        const context = plainContext(document)
        for (const file of backend.outputs(document)) yield [join(folder, file), backend.render(file, context)]
        const list = variables.get('INTERNAL_LINKS')
        if (list !== undefined) yield [list, internalLinks(document)]
      },
    }
  },
}
