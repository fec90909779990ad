'use client';

import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { PASSWORD_LENGTH } from '@/lib/model/role';
import { Field } from './field';

/** The form's fields `password` and, if `twice`, `again`. */
export function NewPassword({ twice, className }: { twice?: boolean; className?: string }): ReactNode {
  const t = useWords();
  const props = { type: 'password', required: true, minLength: PASSWORD_LENGTH.min, autoComplete: 'new-password' };
  return (
    <>
      <Field
        label={t('Password, {min} characters or more', PASSWORD_LENGTH)}
        name="password"
        className={className}
        {...props}
      />
      {twice && <Field label={t('The same again')} name="again" {...props} />}
    </>
  );
}
