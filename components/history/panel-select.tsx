'use client';

import type { ComponentProps, ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { useStation } from '@/lib/client/station';
import { Select } from '../ui/select';

export function PanelSelect(props: Omit<ComponentProps<typeof Select>, 'label' | 'options'>): ReactNode {
  const t = useWords();
  const options = useStation().panels.map(({ id, name }): [string, string] => [id, name]);
  return <Select label={t('Panel')} options={[['', t('All panels')], ...options]} {...props} />;
}
