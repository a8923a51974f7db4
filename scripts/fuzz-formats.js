// What the fuzzer runs: every format in the table, as a build would make it.
import { plainContext } from '../src/backends/context.ts'
import { BUILT_IN_FORMATS, mainFileOf } from '../src/pipeline/formats/formats.ts'
import { load } from '../test/convert.js'

export { info, messages } from '../test/convert.js'

const OPTIONS = { name: 'main', today: new Date('2020-02-03'), version: '0.0', safe: false, copyImages: true }

/** By format, a function that checks a source and renders all its outputs, errors or not. */
export async function converters() {
  const table = new Map()
  for (const [format, row] of BUILT_IN_FORMATS) {
    const create = await row.load()
    table.set(format, (source, options) => {
      const backend = create({ ...OPTIONS, fileName: mainFileOf(row, 'main') })
      const { formats, keepsComments, fallbacks } = backend
      const document = load(source, { formats, keepsComments, fallbacks, paging: row.paging, ...options })
      backend.check?.(document)
      for (const path of backend.outputs(document)) backend.render(path, plainContext(document))
    })
  }
  return table
}
