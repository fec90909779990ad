// The site file's JSON Schema, for editors. It has the keys and the ranges; `watchroom check` also knows what may not
// go together.

import { z } from 'zod';
import { siteSchema } from './schema';

export function siteJsonSchema(): object {
  const schema = z.toJSONSchema(siteSchema, {
    io: 'input',
    target: 'draft-7',
    override({ jsonSchema }) {
      // What is prepared before it is checked also takes these types.
      const { alsoTypes, ...rest } = jsonSchema;
      if (!alsoTypes) return;
      for (const key of Object.keys(jsonSchema)) Reflect.deleteProperty(jsonSchema, key);
      jsonSchema.anyOf = [rest, ...(alsoTypes as ('string' | 'number')[]).map((type) => ({ type }))];
    },
  });
  return { title: 'Watchroom site file', ...schema };
}
