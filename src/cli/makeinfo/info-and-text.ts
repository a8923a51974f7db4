import { existsSync, readdirSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { plainContext } from '../../backends/context.ts'
import { planPages } from '../../backends/html/plan.ts'
import { infoBackend } from '../../backends/info/info.ts'
import { textBackend } from '../../backends/text/text.ts'
import type { Document } from '../../document/document.ts'
import { fileDestination, fileNameOf, folderDestination, isStream, STANDARD_OUTPUT } from './destination.ts'
import { spelling, withAsciiStandIns } from './encoding.ts'
import type { Converter } from './job.ts'
import { partNumber, splitInfo } from './split-info.ts'
import { isOn, numberIn, splitLevel } from './variables.ts'

const DEFAULT_SPLIT_SIZE = 300_000

export const INFO: Converter = {
  prepare(job) {
    const { document, options } = job
    const { variables } = job.invocation
    const declared =
      (variables.has('PREFIX') ? undefined : document.front.declared.setfilename) ?? fileNameOf(job, 'info')
    const destination = fileDestination(job, basename(declared), declared)
    const fileName = basename(isStream(destination) ? declared : destination)
    const encoding = withAsciiStandIns(options.encoding, variables)
    const backend = infoBackend({ ...options, ...spelling(variables), encoding, fileName })
    let partCount = 0
    return {
      check: backend.check,
      files() {
        const rendered = backend.render(fileName, plainContext(document))
        const whole = typeof rendered === 'string' ? Buffer.from(rendered) : rendered
        if (isStream(destination) || !isOn(variables, 'SPLIT', true)) return [[destination, whole]]
        const size = numberIn(variables, 'SPLIT_SIZE') ?? DEFAULT_SPLIT_SIZE
        const [main = whole, ...parts] = splitInfo(whole, encoding?.encode(fileName) ?? Buffer.from(fileName), size)
        partCount = parts.length
        // The main file comes last, so that it never names a part that is not there.
        return [
          ...parts.map((part, position) => [`${destination}-${position + 1}`, part] as const),
          [destination, main],
        ]
      },
      stale() {
        const folder = dirname(destination)
        const names = isStream(destination) || !existsSync(folder) ? [] : readdirSync(folder)
        const numbers = new Set(names.map((file) => partNumber(fileName, file)))
        const stale: string[] = []
        // Only a run of numbers can be parts; `NAME.info-2024` is somebody's own file.
        for (let number = partCount + 1; numbers.has(number); number++) stale.push(`${destination}-${number}`)
        return stale
      },
    }
  },
}

/** The text of each page that HTML would have. */
function textPages(document: Document, units: ReadonlyMap<string, Uint8Array>): [string, Uint8Array][] {
  return [...planPages(document).pages.values()].map(({ file, parts }) => {
    // A `@part` before a page's node makes no text.
    const own = parts.filter(({ unit, blocks }) => blocks[0] === unit.blocks[0])
    const name = file === 'index.html' ? 'Top' : file.replace(/\.html$/, '')
    return [`${name}.txt`, Buffer.concat(own.flatMap(({ unit }) => units.get(unit.key) ?? []))]
  })
}

export const TEXT: Converter = {
  paging: ({ invocation }) => ({ split: splitLevel(invocation.variables) }),
  prepare(job) {
    const { name, output, document, options } = job
    const { variables } = job.invocation
    const fileName = fileNameOf(job, 'txt')
    const encoding = withAsciiStandIns(options.encoding, variables)
    const backend = textBackend({ ...options, ...spelling(variables), encoding, fileName })
    const context = plainContext(document)
    return {
      check: backend.check,
      files() {
        const units = isOn(variables, 'SPLIT') && !isStream(output) ? backend.units?.(context) : undefined
        if (units)
          return textPages(document, units).map(([file, text]) => [join(folderDestination(job, name), file), text])
        return [[fileDestination(job, fileName, STANDARD_OUTPUT), backend.render(fileName, context)]]
      },
    }
  },
}
