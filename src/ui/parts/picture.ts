/** Draws the canvases and SVGs inside an element onto one picture, with a title and the legends. */
import { colour } from './theme';

const SCALE = 2;
const MARGIN = 16;
const LINE = 22;
const SVG_STYLES = [
  'fill',
  'fill-opacity',
  'stroke',
  'stroke-width',
  'stroke-dasharray',
  'stroke-opacity',
  'paint-order',
  'opacity',
  'font',
  'text-anchor',
  'dominant-baseline',
];

/** An SVG on its own knows no style sheet, so each element takes its computed look along. */
async function imageOf(svg: SVGSVGElement): Promise<HTMLImageElement> {
  const copy = svg.cloneNode(true) as SVGSVGElement;
  const copies = copy.querySelectorAll<SVGElement>('*');
  svg.querySelectorAll('*').forEach((element, i) => {
    const style = getComputedStyle(element);
    for (const property of SVG_STYLES) copies[i].style.setProperty(property, style.getPropertyValue(property));
  });
  copy.setAttribute('width', String(svg.clientWidth));
  copy.setAttribute('height', String(svg.clientHeight));
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(copy))}`;
  await image.decode();
  return image;
}

export async function pictureOf(element: HTMLElement, title: string): Promise<Blob> {
  while (element.querySelector('.drawing')) {
    await new Promise(requestAnimationFrame);
    // A chart that has left the page never gets its turn.
    if (!element.isConnected) throw new DOMException('The chart was closed.', 'AbortError');
  }
  const frame = element.getBoundingClientRect();
  const canvas = new OffscreenCanvas(SCALE * (frame.width + 2 * MARGIN), SCALE * (frame.height + LINE + 2 * MARGIN));
  const context = canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
  context.scale(SCALE, SCALE);
  context.fillStyle = colour('surface');
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.fillStyle = colour('text');
  context.font = '600 15px system-ui, sans-serif';
  context.fillText(title, MARGIN, MARGIN + 12);
  context.translate(MARGIN - frame.left, MARGIN + LINE - frame.top);
  for (const part of element.querySelectorAll<HTMLCanvasElement | SVGSVGElement>('canvas, svg')) {
    const { left, top, width, height } = part.getBoundingClientRect();
    context.drawImage(part instanceof SVGSVGElement ? await imageOf(part) : part, left, top, width, height);
  }
  context.font = '12px system-ui, sans-serif';
  for (const entry of element.querySelectorAll('.u-series:not(:first-child) th, label:has(:checked ~ .swatch), .key')) {
    const { left, bottom } = entry.getBoundingClientRect();
    context.fillStyle = getComputedStyle(entry.querySelector('.u-marker, .swatch') ?? entry).borderColor;
    context.fillRect(left, bottom - 13, 10, 10);
    context.fillStyle = colour('text');
    context.fillText(entry.textContent?.trim() ?? '', left + 14, bottom - 4);
  }
  return canvas.convertToBlob();
}
