// A chunk of its own, which `loadGlob` loads.
export * from 'glob'
