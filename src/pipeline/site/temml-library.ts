// A chunk of its own, which `toMathMl` loads.
export { default as temml } from 'temml'
