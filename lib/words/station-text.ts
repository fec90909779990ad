import type { Language } from '../model/language';

export function translateText(english: string, language: Language): string {
  return language && english;
}

export function translateName(english: string, language: Language): string {
  return language && english;
}
