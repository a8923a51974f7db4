/** What keeps a stranger's sources from running scripts in the reader's browser. */

/** Browsers ignore white space and control characters in a scheme. */
export const runsScript = (url: string): boolean => /^(javascript|vbscript|data):/i.test(url.replace(/[\0-\x20]/g, ''))

export const isImageName = (path: string): boolean => /\.(png|jpe?g|gif|svg|webp|avif|ico)$/i.test(path)
