import type { Stretch } from '../../syntax/stretch.ts'
import type { Remark } from '../rule.ts'

export function* imagesWithoutText({ landmarks }: Stretch): Iterable<Remark> {
  for (const image of landmarks) {
    if (image.type !== 'image' || image.alt.length > 0) continue
    const message = `the image '${image.file}' has no alternative text`
    yield { code: 'image-alt', at: image.at, message, hint: 'give it as the fourth argument: @image{FILE,,,TEXT}' }
  }
}
