// Whether an upload is a picture that can serve as a plan.
//
// The console shows a plan only in an <img>, and its address answers in a sandbox, so an SVG can neither run nor load
// anything. What would try is refused all the same, or it would show with parts missing.

import { setImmediate } from 'node:timers/promises';
import { imageSize } from 'image-size';
import { SaxesParser, type SaxesTagNS } from 'saxes';
import { PLAN_LIMITS } from '@/lib/model/plan';
import type { Text } from '@/lib/model/text';
import { text } from '@/lib/words/text';
import { Refusal } from '../../refusal';

/** An SVG is parsed in pieces of this size, so that the drivers get their turn in between. */
const PIECE_BYTES = 32 * 1024;
const DEEPEST = 200;
const SVG = 'http://www.w3.org/2000/svg';
const OUTSIDE_CSS = /@import|url\((?![\s"']*(#|data:))/i;
const PIXELS: Record<string, number> = { '': 1, px: 1, pt: 4 / 3, pc: 16, mm: 96 / 25.4, cm: 96 / 2.54, in: 96 };

export interface Picture {
  type: 'png' | 'jpg' | 'svg';
  ratio: number;
}

function refuse(why: Text): never {
  throw new Refusal(400, 'bad-plan', why);
}

export async function pictureOf(bytes: Buffer): Promise<Picture> {
  const start = bytes.toString('hex', 0, 3);
  const picture =
    start === '89504e' ? bitmap(bytes, 'png') : start === 'ffd8ff' ? bitmap(bytes, 'jpg') : await drawing(bytes);
  return picture.ratio >= 0.02 && picture.ratio <= 50 ? picture : refuse(text('plan.no-size'));
}

function bitmap(bytes: Buffer, type: 'png' | 'jpg'): Picture {
  let size: ReturnType<typeof imageSize> | undefined;
  try {
    size = imageSize(bytes);
  } catch {
    size = undefined;
  }
  const isWhole =
    type === 'png'
      ? bytes.includes('IEND')
      : bytes.lastIndexOf('ffd9', -1, 'hex') > bytes.lastIndexOf('ffda', -1, 'hex');
  if (!size || !isWhole) refuse(text('plan.picture-damaged'));
  const { width, height, orientation = 1 } = size;
  if (width * height > PLAN_LIMITS.megapixels * 1e6)
    refuse(text('plan.too-many-pixels', { n: PLAN_LIMITS.megapixels }));
  // A camera's picture may be stored on its side.
  return { type, ratio: orientation >= 5 ? width / height : height / width };
}

async function drawing(bytes: Buffer): Promise<Picture> {
  const notPicture = (): never => refuse(text('plan.no-picture'));
  const parser = new SaxesParser({ xmlns: true });
  const open: string[] = [];
  let ratio: number | undefined;
  const checkStyle = (css: string): unknown => open.at(-1) === 'style' && OUTSIDE_CSS.test(css) && refuseLoading();
  parser.on('error', notPicture);
  // Illustrator names its namespaces this way. An entity that holds others is left unknown, and so refused.
  parser.on('doctype', (doctype) => {
    for (const [, name = '', value = ''] of doctype.matchAll(/<!ENTITY (\w{1,40}) "([\w:/.-]{0,100})">/g))
      parser.ENTITIES[name] = value;
  });
  parser.on('processinginstruction', ({ target }) => target === 'xml-stylesheet' && refuseLoading());
  parser.on('opentag', (tag) => {
    ratio ??= tag.local === 'svg' && tag.uri === SVG ? ratioOf(tag) : notPicture();
    if (open.push(tag.local) > DEEPEST) notPicture();
    checkTag(tag);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', checkStyle);
  parser.on('cdata', checkStyle);
  const decoder = new TextDecoder({ fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)]);
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    parser.write(decoder.decode(bytes.subarray(at, at + PIECE_BYTES), { stream: true }));
    await setImmediate();
  }
  parser.close();
  return { type: 'svg', ratio: ratio ?? NaN };
}

function checkTag({ local, attributes }: SaxesTagNS): void {
  const all = Object.values(attributes);
  const isScript =
    local === 'script' || all.some(({ name, value }) => /^on/i.test(name) || /^\s*javascript:/i.test(value));
  if (isScript) refuse(text('plan.has-script'));
  const loads = all.some(({ local: name, value }) =>
    ['href', 'src'].includes(name) ? local !== 'a' && !/^\s*(#|data:|$)/.test(value) : OUTSIDE_CSS.test(value),
  );
  if (loads) refuseLoading();
}

function refuseLoading(): never {
  return refuse(text('plan.loads-file'));
}

/** As a browser takes it: from the width and height, or else the viewBox. */
function ratioOf({ attributes }: SaxesTagNS): number {
  const pixels = (name: string): number => {
    const [, number, unit = ''] = /^\s*([\d.e+]+)\s*([a-z%]*)\s*$/.exec(attributes[name]?.value ?? '') ?? [];
    return Number(number) * (PIXELS[unit] ?? NaN);
  };
  const [, , width = NaN, height = NaN] = (attributes.viewBox?.value ?? '')
    .trim()
    .split(/[\s,]+/)
    .map(Number);
  return pixels('height') / pixels('width') || height / width;
}
