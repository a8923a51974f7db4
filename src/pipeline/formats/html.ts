import { classic } from '../../../themes/classic/theme.ts'
import { htmlBackend } from '../../backends/html/html.ts'
import type { BackendFactory } from './formats.ts'

/** The pages of a site in its theme. Without a site, they have the classic theme. */
export const html: BackendFactory = (options, site) =>
  site
    ? site.theme.backend(site.manual, options)
    : htmlBackend({ ...options, handlers: undefined, theme: classic, asStrings: true })
