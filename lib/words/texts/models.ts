import type { Rows } from '../row';

export const MODELS = {
  'models.not-read': [
    'The database could not be read: {cause}',
    'De database kon niet worden gelezen: {cause}',
    'La base de données n’a pas pu être lue : {cause}',
    'Die Datenbank konnte nicht gelesen werden: {cause}',
  ],
  'models.not-written': [
    'This could not be stored, so nothing has changed: {cause}',
    'Dit kon niet worden opgeslagen, dus er is niets gewijzigd: {cause}',
    'L’enregistrement a échoué, rien n’a donc changé : {cause}',
    'Das konnte nicht gespeichert werden, daher wurde nichts geändert: {cause}',
  ],
  'models.storage-failing': [
    'Storage is failing, so nothing has changed. Try again when that fault has ended.',
    'De opslag werkt niet, dus er is niets gewijzigd. Probeer opnieuw als die storing voorbij is.',
    'Le stockage est en panne, rien n’a donc changé. Réessayez à la fin de ce dérangement.',
    'Der Speicher ist gestört, daher wurde nichts geändert. Versuchen Sie es nach dem Ende dieser Störung erneut.',
  ],
} as const satisfies Rows;
