import type { Rows } from '../row';

export const PROCEDURES = {
  'procedure.too-many': [
    'There are {n} procedures. Remove one first.',
    'Er zijn {n} procedures. Verwijder er eerst een.',
    'Il y a {n} consignes. Supprimez-en une d’abord.',
    'Es gibt {n} Anweisungen. Entfernen Sie zuerst eine.',
  ],
  'procedure.taken': [
    'This place has a procedure for that category already.',
    'Deze plaats heeft al een procedure voor die categorie.',
    'Ce lieu a déjà une consigne pour cette catégorie.',
    'Dieser Ort hat für diese Kategorie schon eine Anweisung.',
  ],
  'procedure.set': [
    'Set the procedure of {scope}: {words}',
    'Procedure van {scope} ingesteld: {words}',
    'Consigne de {scope} définie : {words}',
    'Anweisung für {scope} gesetzt: {words}',
  ],
  'procedure.removed': [
    'Removed the procedure of {scope}',
    'Procedure van {scope} verwijderd',
    'Consigne de {scope} supprimée',
    'Anweisung für {scope} entfernt',
  ],
  'procedure.changed': [
    'The procedure has changed. Look again.',
    'De procedure is gewijzigd. Kijk opnieuw.',
    'La consigne a changé. Regardez de nouveau.',
    'Die Anweisung hat sich geändert. Sehen Sie noch einmal nach.',
  ],
  'procedure.ticked': ['Ticked: {step}', 'Afgevinkt: {step}', 'Coché : {step}', 'Abgehakt: {step}'],
  'procedure.unticked': ['Unticked: {step}', 'Vinkje verwijderd: {step}', 'Décoché : {step}', 'Haken entfernt: {step}'],
  'procedure.no-such': [
    'There is no such procedure.',
    'Die procedure bestaat niet.',
    'Cette consigne n’existe pas.',
    'Diese Anweisung gibt es nicht.',
  ],
  'procedure.choose-category': [
    'Choose at least one',
    'Kies er minstens één',
    'Choisissez-en au moins une',
    'Wählen Sie mindestens eine',
  ],
  'procedure.step-twice': [
    'A step is there twice',
    'Een stap staat er twee keer',
    'Une étape y figure deux fois',
    'Ein Schritt steht doppelt da',
  ],
  'procedure.no-number': [
    'End each line with a number',
    'Eindig elke regel met een nummer',
    'Terminez chaque ligne par un numéro',
    'Beenden Sie jede Zeile mit einer Nummer',
  ],
} as const satisfies Rows;
