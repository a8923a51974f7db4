import * as v from 'valibot'
import { settingsObject } from '../diagnostics/settings-object.ts'

/** The `site` part of the configuration. */
export const SiteSettings = settingsObject({
  title: v.optional(v.pipe(v.string(), v.description("The title of the site's front page."))),
})
export type SiteSettings = v.InferOutput<typeof SiteSettings>
