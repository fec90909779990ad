// The strings in Watchroom's own sources, for the tests that hold the catalogues against them.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export interface Literal {
  /** A template has `{}` for each of its values. */
  text: string;
  file: string;
  line: number;
  node: ts.Node;
}

/** Leaves out tests, their rigs and generated code. */
export function literalsIn(...folders: string[]): Literal[] {
  return folders
    .flatMap((folder) =>
      readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' }).map((file) => `${folder}/${file}`),
    )
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => /\.tsx?$/.test(file) && !/\.test\.tsx?$|\/(testing|generated)\//.test(file))
    .flatMap(literalsOf);
}

function literalsOf(file: string): Literal[] {
  const source = ts.createSourceFile(file, readFileSync(join(ROOT, file), 'utf8'), ts.ScriptTarget.Latest, true);
  const literals: Literal[] = [];
  function visit(node: ts.Node): void {
    const text = textOf(node);
    const line = (): number => source.getLineAndCharacterOfPosition(node.getStart()).line + 1;
    if (text !== undefined) literals.push({ text, file, line: line(), node });
    ts.forEachChild(node, visit);
  }
  visit(source);
  return literals;
}

function textOf(node: ts.Node): string | undefined {
  if (ts.isStringLiteralLike(node)) return node.text;
  if (!ts.isTemplateExpression(node)) return undefined;
  return [node.head, ...node.templateSpans.map(({ literal }) => literal)].map(({ text }) => text).join('{}');
}
