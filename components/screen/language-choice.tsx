'use client';

import type { ReactNode } from 'react';
import { useWords } from '@/lib/client/language';
import { LANGUAGES, type Language } from '@/lib/model/language';
import { Choice } from '../ui/choice';

const OWN_NAMES: Record<Language, string> = { en: 'English', nl: 'Nederlands', fr: 'Français', de: 'Deutsch' };

export function LanguageChoice({ onChoose }: { onChoose: (language: Language) => void }): ReactNode {
  const t = useWords();
  const options = LANGUAGES.map((value) => ({ value, words: OWN_NAMES[value], lang: value }));
  return <Choice label={t('Language')} options={options} chosen={t.language} onChoose={onChoose} />;
}
