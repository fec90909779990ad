import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { pictureOf } from './picture';

const PNG = readFileSync('docs/screenshots/overview.png');
const svg = (inside = '', attributes = 'viewBox="0 0 200 100"', head = '') =>
  Buffer.from(
    `${head}<svg xmlns="http://www.w3.org/2000/svg" xmlns:x="http://www.w3.org/1999/xlink" ${attributes}>${inside}</svg>`,
  );
const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
/** The segments of a JPEG of 200 by 100 that tell its size, and then how it is turned. */
const jpeg = (orientation, end = 'ffd9') =>
  hex(
    `ffd8 ffe1 0022 457869660000 4d4d002a00000008 0001 0112 0003 00000001 000${orientation}0000 00000000` +
      `ffc0 000b 08 0064 00c8 01011100 ffda 0008 010100003f00 00 ${end}`,
  );
const sized = (width, height) =>
  Buffer.concat([
    PNG.subarray(0, 16),
    hex([width, height].map((n) => n.toString(16).padStart(8, '0')).join('')),
    PNG.subarray(24),
  ]);

test.each([
  [sized(400, 100), 'png', 0.25],
  [jpeg(1), 'jpg', 0.5],
  [jpeg(6), 'jpg', 2],
  [svg(), 'svg', 0.5],
  [svg('', 'width="100%" height="100%" viewBox="0,0,100,300"'), 'svg', 3],
  [svg('', 'width="10cm" height="50mm"'), 'svg', 0.5],
  [Buffer.from(`\uFEFF${svg()}`, 'utf16le'), 'svg', 0.5],
  [svg('<use x:href="#a"/><image href="data:image/png;base64,AA"/><path style="fill:url( \'#b\')"/>'), 'svg', 0.5],
  [svg('<g xmlns:i="&ns_ai;"/>', undefined, '<!DOCTYPE svg [<!ENTITY ns_ai "http://example.org/ai">]>'), 'svg', 0.5],
])('picture %# is taken, with its shape', async (bytes, type, ratio) => {
  expect(await pictureOf(bytes)).toEqual({ type, ratio: expect.closeTo(ratio) });
});

test.each([
  [svg('<script>1</script>'), 'has a script'],
  [svg('<g onload="1"/>'), 'has a script'],
  [svg('<a href="&#106;avascript:1"/>'), 'has a script'],
  [svg('<image x:href="floor.png"/>'), 'another file'],
  [svg('<style><![CDATA[@import "a.css";]]></style>'), 'another file'],
  [svg('<path fill="url(b.svg#c)"/>'), 'another file'],
  [svg('', undefined, '<?xml-stylesheet href="a.css"?>'), 'another file'],
  [svg('&a;', undefined, '<!DOCTYPE svg [<!ENTITY b "x"><!ENTITY a "&b;&b;">]>'), 'no PNG, JPEG or well-formed SVG'],
  [svg('<g>'), 'well-formed'],
  [svg('<g>'.repeat(300) + '</g>'.repeat(300)), 'well-formed'],
  [svg('', ''), 'no usable width'],
  [Buffer.from('%PDF-1.7'), 'no PNG'],
  [Buffer.from('<html/>'), 'no PNG'],
  [Buffer.of(), 'no PNG'],
  [PNG.subarray(0, 5000), 'cut short'],
  [jpeg(1, ''), 'cut short'],
  [sized(10_000, 6000), '50 megapixels'],
])('picture %# is refused with its cause', async (bytes, cause) => {
  await expect(pictureOf(bytes)).rejects.toMatchObject({ status: 400, message: expect.stringContaining(cause) });
});
