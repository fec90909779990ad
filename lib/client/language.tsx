'use client';

import { createContext, use, useEffect, useSyncExternalStore, type ReactNode } from 'react';
import { isLanguage, preferredLanguage, type Language } from '../model/language';
import { wordsIn, type Words } from '../words/words';
import { usePreference } from './preference';
import { useSessionQuery } from './session';

const Context = createContext(wordsIn('en'));

function onBrowserChange(changed: () => void): () => void {
  addEventListener('languagechange', changed);
  return () => removeEventListener('languagechange', changed);
}

/** The user's own choice, else the one made on this screen's sign-in page, else the browser's. */
export function LanguageProvider({ children }: { children: ReactNode }): ReactNode {
  const users = useSessionQuery().data?.identity?.language;
  const screens = usePreference('language');
  const browsers = useSyncExternalStore<Language>(
    onBrowserChange,
    () => preferredLanguage(navigator.languages),
    () => 'en',
  );
  const language = users ?? (isLanguage(screens) ? screens : browsers);
  useEffect(() => {
    document.documentElement.lang = language;
  }, [language]);
  return <Context value={wordsIn(language)}>{children}</Context>;
}

export function useWords(): Words {
  return use(Context);
}
