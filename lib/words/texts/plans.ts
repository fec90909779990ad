import type { Rows } from '../row';

export const PLANS = {
  'plan.no-size': [
    'The picture has no usable width and height.',
    'De afbeelding heeft geen bruikbare breedte en hoogte.',
    'L’image n’a pas de largeur et de hauteur utilisables.',
    'Das Bild hat keine brauchbare Breite und Höhe.',
  ],
  'plan.picture-damaged': [
    'The picture is damaged or cut short.',
    'De afbeelding is beschadigd of onvolledig.',
    'L’image est abîmée ou incomplète.',
    'Das Bild ist beschädigt oder unvollständig.',
  ],
  'plan.too-many-pixels': [
    'A tablet cannot show more than {n} megapixels.',
    'Een tablet kan niet meer dan {n} megapixel tonen.',
    'Une tablette ne peut pas afficher plus de {n} mégapixels.',
    'Ein Tablet kann nicht mehr als {n} Megapixel zeigen.',
  ],
  'plan.no-picture': [
    'The file is no PNG, JPEG or well-formed SVG.',
    'Het bestand is geen PNG, JPEG of geldige SVG.',
    'Le fichier n’est ni un PNG, ni un JPEG, ni un SVG valide.',
    'Die Datei ist kein PNG, JPEG oder gültiges SVG.',
  ],
  'plan.has-script': [
    'The drawing has a script. Export it again as plain SVG.',
    'De tekening bevat een script. Exporteer ze opnieuw als gewone SVG.',
    'Le dessin contient un script. Réexportez-le en SVG simple.',
    'Die Zeichnung enthält ein Skript. Exportieren Sie sie neu als einfaches SVG.',
  ],
  'plan.loads-file': [
    'The drawing refers to another file. Export it with its pictures and fonts embedded.',
    'De tekening verwijst naar een ander bestand. Exporteer ze met ingesloten afbeeldingen en lettertypen.',
    'Le dessin renvoie à un autre fichier. Exportez-le avec ses images et polices incorporées.',
    'Die Zeichnung verweist auf eine andere Datei. Exportieren Sie sie mit eingebetteten Bildern und Schriften.',
  ],
  'plan.no-such': [
    'There is no such plan.',
    'Dat plan bestaat niet.',
    'Ce plan n’existe pas.',
    'Diesen Plan gibt es nicht.',
  ],
  'plan.too-many': [
    'There are {n} plans. Remove one first.',
    'Er zijn {n} plannen. Verwijder er eerst een.',
    'Il y a {n} plans. Supprimez-en un d’abord.',
    'Es gibt {n} Pläne. Entfernen Sie zuerst einen.',
  ],
  'plan.added': ['Added the plan {plan}', 'Plan {plan} toegevoegd', 'Plan {plan} ajouté', 'Plan {plan} hinzugefügt'],
  'plan.renamed': [
    'Renamed a plan: {before} → {after}',
    'Plan hernoemd: {before} → {after}',
    'Plan renommé : {before} → {after}',
    'Plan umbenannt: {before} → {after}',
  ],
  'plan.picture-replaced': [
    'Replaced the picture of the plan {plan}',
    'Afbeelding van plan {plan} vervangen',
    'Image du plan {plan} remplacée',
    'Bild des Plans {plan} ersetzt',
  ],
  'plan.removed': ['Removed the plan {plan}', 'Plan {plan} verwijderd', 'Plan {plan} supprimé', 'Plan {plan} entfernt'],
  'plan.no-such-mark': [
    'That point is not on this plan.',
    'Dat punt staat niet op dit plan.',
    'Ce point n’est pas sur ce plan.',
    'Dieser Punkt ist nicht auf diesem Plan.',
  ],
  'plan.unmarked': [
    'Took {address} of {panel} off the plan {plan}',
    '{address} van {panel} van plan {plan} gehaald',
    '{address} de {panel} retiré du plan {plan}',
    '{address} von {panel} vom Plan {plan} genommen',
  ],
  'plan.too-many-marks': [
    'A plan has at most {n} points.',
    'Een plan heeft hoogstens {n} punten.',
    'Un plan a au plus {n} points.',
    'Ein Plan hat höchstens {n} Punkte.',
  ],
  'plan.marked': [
    'Placed {address} of {panel} on the plan {plan}',
    '{address} van {panel} op plan {plan} geplaatst',
    '{address} de {panel} placé sur le plan {plan}',
    '{address} von {panel} auf den Plan {plan} gesetzt',
  ],
  'plan.name-taken': [
    'That floor of that building has a plan already.',
    'Die verdieping van dat gebouw heeft al een plan.',
    'Cet étage de ce bâtiment a déjà un plan.',
    'Dieses Geschoss dieses Gebäudes hat schon einen Plan.',
  ],
  'plan.picture-not-stored': [
    'The picture could not be stored: {cause}',
    'De afbeelding kon niet worden opgeslagen: {cause}',
    'L’image n’a pas pu être enregistrée : {cause}',
    'Das Bild konnte nicht gespeichert werden: {cause}',
  ],
  'plan.three-corners': [
    'An area needs three corners',
    'Een gebied heeft drie hoeken nodig',
    'Une surface demande trois coins',
    'Eine Fläche braucht drei Ecken',
  ],
} as const satisfies Rows;
