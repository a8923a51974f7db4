import manifest from '../../package.json' with { type: 'json' }

export const VERSION: string = manifest.version

/** Tells apart two builds of texi that have the same version. The bundler fills it in. */
export const BUILD_ID: string = process.env.TEXI_BUILD_ID ?? ''
