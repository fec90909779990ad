'use client';

import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { ask } from '@/lib/client/api';
import { useWords } from '@/lib/client/language';
import { Dialog } from '../ui/dialog';
import { Field } from '../ui/field';
import { FormDialog } from '../ui/form-dialog';
import { NewPassword } from '../ui/new-password';

export function PasswordDialog({ onClose }: { onClose: () => void }): ReactNode {
  const t = useWords();
  const change = useMutation({
    async mutationFn({ current = '', password = '', again }: Record<string, string>) {
      if (password !== again) throw new Error(t('The two passwords differ.'));
      await ask('PUT /session/password', { body: { current, password } });
    },
  });
  const title = t('Change password');
  if (change.isSuccess) {
    return (
      <Dialog title={title} onClose={onClose}>
        <p>{t('Your password is changed.')}</p>
      </Dialog>
    );
  }
  return (
    <FormDialog title={title} verb={t('Save')} request={change} onSubmit={change.mutate} onClose={onClose}>
      <p>{t('Your other screens are signed out, and stop showing alarms.')}</p>
      <Field label={t('Current password')} name="current" type="password" required autoComplete="current-password" />
      <NewPassword twice />
    </FormDialog>
  );
}
