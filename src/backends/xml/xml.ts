import type { Backend, CommonOptions } from '../backend.ts'
import { sourceOf } from '../toolkit.ts'
import { BLOCKS } from './blocks.ts'
import { declarations } from './entities.ts'
import { INLINES } from './inlines.ts'
import { tag } from './markup.ts'
import { nested } from './structure.ts'
import { type Handlers, Writer } from './writer.ts'

const HANDLERS: Handlers = { ...INLINES, ...BLOCKS }

const DOCTYPE =
  'texinfo PUBLIC "-//GNU//DTD TexinfoML V7.3//EN" "http://www.gnu.org/software/texinfo/dtd/7.3/texinfo.dtd"'

interface XmlOptions extends CommonOptions {
  readonly fileName: string
  readonly version: string
}

/** Texinfo XML: the source, command by command, with its macros, flags and conditionals expanded. */
export function xmlBackend({ fileName }: XmlOptions): Backend {
  return {
    formats: ['xml'],
    outputs: () => [fileName],
    render(_path, context) {
      const body = nested(context.ask(sourceOf, undefined).blocks, new Writer(context, HANDLERS))
      const root = tag('texinfo', `\n${tag('filename', '', { file: fileName })}\n${body}`)
      return `<?xml version="1.0" encoding="UTF-8"?>\n<!DOCTYPE ${DOCTYPE} [\n${declarations(root)}]>\n${root}\n`
    },
  }
}
