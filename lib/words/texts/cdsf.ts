import type { Rows } from '../row';

export const CDSF = {
  'cdsf.unreadable': [
    'The line carries bytes that are not CDSF records',
    'Op de lijn komen bytes die geen CDSF-records zijn',
    'La ligne transporte des octets qui ne sont pas des enregistrements CDSF',
    'Die Leitung überträgt Bytes, die keine CDSF-Datensätze sind',
  ],
  'cdsf.out-of-scan': ['Out of scan', 'Buiten scan', 'Hors scrutation', 'Abfrage aus'],
  'cdsf.no-command': [
    'The site file has no command for this',
    'Het sitebestand heeft hiervoor geen opdracht',
    'Le fichier du site n’a pas de commande pour cela',
    'Die Anlagendatei hat dafür keinen Befehl',
  ],
  'cdsf.value-too-large': [
    "{value} does not fit the subsystem's 32-bit numbers",
    '{value} past niet in de 32-bitsgetallen van het subsysteem',
    '{value} ne tient pas dans les nombres de 32 bits du sous-système',
    '{value} passt nicht in die 32-Bit-Zahlen des Subsystems',
  ],
  'cdsf.no-connection': [
    'There is no connection',
    'Er is geen verbinding',
    'Il n’y a pas de connexion',
    'Es besteht keine Verbindung',
  ],
  'cdsf.result-would-not-show': [
    'The subsystem is out of scan, so the result would not show',
    'Het subsysteem is buiten scan, het resultaat zou dus niet verschijnen',
    'Le sous-système est hors scrutation, le résultat ne s’afficherait donc pas',
    'Die Abfrage des Subsystems ist aus, das Ergebnis würde nicht angezeigt',
  ],
  'cdsf.already-reading': [
    'The line is being read again already',
    'De lijn wordt al opnieuw gelezen',
    'La ligne est déjà en cours de relecture',
    'Die Leitung wird bereits neu gelesen',
  ],
  'cdsf.only-subsystem-ends': [
    'Only the subsystem can end this alarm now',
    'Alleen het subsysteem kan dit alarm nu beëindigen',
    'Seul le sous-système peut désormais mettre fin à cette alarme',
    'Nur das Subsystem kann diesen Alarm jetzt beenden',
  ],
  'cdsf.acknowledge-delivered': [
    'The acknowledge was delivered',
    'De acceptatie is afgeleverd',
    'L’acquittement a été transmis',
    'Die Quittierung wurde zugestellt',
  ],
  'cdsf.too-many-subsystems': [
    'More subsystems report than the site file lists. The history has their messages.',
    'Er melden zich meer subsystemen dan het sitebestand vermeldt. Hun meldingen staan in de historiek.',
    'Des sous-systèmes absents du fichier du site émettent. Leurs messages figurent dans l’historique.',
    'Es melden sich mehr Subsysteme, als die Anlagendatei nennt. Ihre Meldungen stehen im Verlauf.',
  ],
  'cdsf.heard-again': [
    'The subsystem is heard again',
    'Het subsysteem meldt zich weer',
    'Le sous-système émet à nouveau',
    'Das Subsystem meldet sich wieder',
  ],
  'cdsf.reset-while-silent': [
    'Reset by an operator while the subsystem was silent',
    'Hersteld door een operator terwijl het subsysteem niets zond',
    'Réarmé par un opérateur alors que le sous-système n’émettait plus',
    'Von einem Bediener rückgestellt, während das Subsystem nichts sendete',
  ],
  'cdsf.not-in-answer': [
    'Not in the answer to a status request',
    'Niet in het antwoord op een statusopvraging',
    'Absent de la réponse à une demande d’état',
    'Nicht in der Antwort auf eine Statusabfrage',
  ],
} as const satisfies Rows;
