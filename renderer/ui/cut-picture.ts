import type { Rect } from '../../core/base/geometry';

/** A part of an image as a PNG in base 64, and the colour of its first pixel. */
export function cutPicture(image: HTMLImageElement, { x, y, width, height }: Rect): { png: string; color: string } {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d', { willReadFrequently: true })!;
  context.drawImage(image, -x, -y);
  const channels = [...context.getImageData(0, 0, 1, 1).data.slice(0, 3)];
  return {
    png: canvas.toDataURL().split(',')[1]!,
    color: `#${channels.map((each) => each.toString(16).padStart(2, '0')).join('')}`,
  };
}
