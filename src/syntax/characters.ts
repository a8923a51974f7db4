/**
 * For loops over much text. V8 has so many kinds of string that it would look `text.charCodeAt` up anew for each
 * character, which costs more than the rest of such a loop.
 */
export const { charCodeAt } = String.prototype

export const BEYOND_ASCII = /[^\0-\x7f]/
