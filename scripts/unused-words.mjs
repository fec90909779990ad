// Finds the rows of lib/words that no source names any more. The compiler finds the opposite: a phrase or a code without a row.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { fail, root } from './tools.mjs';

const ROWS = /^lib\/words\/(catalogue|texts)\//;
/** A field's label is found by the field's name. */
const FIELD = 'field.';

const files = ['app', 'components', 'lib', 'server']
  .flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' }).map((file) => `${folder}/${file}`),
  )
  .map((file) => file.replaceAll('\\', '/'))
  .filter((file) => /\.(tsx?|json)$/.test(file) && !/\.test\.tsx?$|\/(testing|generated)\//.test(file));

/**
 * @param {string} file
 * @param {(node: ts.Node) => string | undefined} pick
 * @returns {string[]}
 */
function found(file, pick) {
  /** @type {string[]} */
  const all = [];
  /** @param {ts.Node} node */
  function visit(node) {
    const picked = pick(node);
    if (picked !== undefined) all.push(picked);
    ts.forEachChild(node, visit);
  }
  visit(ts.createSourceFile(file, readFileSync(join(root, file), 'utf8'), ts.ScriptTarget.Latest));
  return all;
}

const sources = files.filter((file) => !ROWS.test(file) && !file.endsWith('.json'));
const used = new Set(
  sources.flatMap((file) => found(file, (node) => (ts.isStringLiteralLike(node) ? node.text : undefined))),
);
/** The beginnings of codes that a template completes, such as `demo.${id}-title`. The compiler checks those too. */
const begun = sources.flatMap((file) =>
  found(file, (node) => (ts.isTemplateHead(node) ? /^[a-z\d]+\.[a-z-]*$/.exec(node.text)?.[0] : undefined)),
);
const unused = files
  .filter((file) => ROWS.test(file) && !file.endsWith('/retired.ts'))
  .flatMap((file) =>
    found(file, (node) =>
      ts.isPropertyAssignment(node) && ts.isStringLiteral(node.name) && !ts.isStringLiteral(node.initializer)
        ? node.name.text
        : undefined,
    )
      .filter((key) => !used.has(key) && ![FIELD, ...begun].some((start) => key.startsWith(start)))
      .map((key) => `${file}: ${key}`),
  );
if (unused.length > 0) {
  fail(
    `No source names these rows. Remove each, or move a code that a released history can hold to lib/words/texts/retired.ts.\n${unused.join('\n')}`,
  );
}
console.log('Every row is used.');
