// What the command line writes to the history.

import type { Rows } from '../row';

export const CLI = {
  'cli.token-created': [
    'Created the token {name} as {role}, at the command line',
    'Token {name} aangemaakt als {role}, via de opdrachtregel',
    'Jeton {name} créé comme {role}, en ligne de commande',
    'Token {name} als {role} erstellt, über die Befehlszeile',
  ],
  'cli.user-added': [
    'Added the user {user} as {role}, at the command line',
    'Gebruiker {user} toegevoegd als {role}, via de opdrachtregel',
    'Utilisateur {user} ajouté comme {role}, en ligne de commande',
    'Benutzer {user} als {role} hinzugefügt, über die Befehlszeile',
  ],
  'cli.password-set': [
    'Set a new password for {user} as {role}, at the command line',
    'Nieuw wachtwoord ingesteld voor {user} als {role}, via de opdrachtregel',
    'Nouveau mot de passe pour {user} comme {role}, en ligne de commande',
    'Neues Passwort für {user} als {role} gesetzt, über die Befehlszeile',
  ],
  'cli.restored': [
    'The data was restored from a backup made at {at}',
    'De gegevens zijn hersteld uit een back-up van {at}',
    'Les données ont été restaurées à partir d’une sauvegarde du {at}',
    'Die Daten wurden aus einer Sicherung vom {at} wiederhergestellt',
  ],
} as const satisfies Rows;
