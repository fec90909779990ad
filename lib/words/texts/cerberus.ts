import type { Rows } from '../row';

export const CERBERUS = {
  'cerberus.link-restarted': [
    'The gateway restarted the link',
    'De gateway heeft de verbinding herstart',
    'La passerelle a redémarré la liaison',
    'Das Gateway hat die Verbindung neu gestartet',
  ],
  'cerberus.transmission-refused': [
    'The gateway refused a transmission {n} times',
    'De gateway weigerde een bericht {n} keer',
    'La passerelle a refusé {n} fois une transmission',
    'Das Gateway hat eine Übertragung {n}-mal abgelehnt',
  ],
  'cerberus.no-answer': [
    'No answer from the gateway for {seconds} s',
    'Al {seconds} s geen antwoord van de gateway',
    'Aucune réponse de la passerelle depuis {seconds} s',
    'Seit {seconds} s keine Antwort vom Gateway',
  ],
  'cerberus.wrong-address': [
    'It does not answer at address {address}: most likely a wrong address',
    'Geen antwoord op adres {address}: waarschijnlijk is het adres verkeerd',
    'Aucune réponse à l’adresse {address} : l’adresse est probablement erronée',
    'Keine Antwort unter Adresse {address}: Vermutlich ist die Adresse falsch',
  ],
  'cerberus.automatic-detector': [
    'Automatic detector',
    'Automatische melder',
    'Détecteur automatique',
    'Automatischer Melder',
  ],
  'cerberus.call-point': ['Manual call point', 'Handbrandmelder', 'Déclencheur manuel', 'Handfeuermelder'],
  'cerberus.no-telegram': [
    'The panel has no telegram for this',
    'De centrale heeft hiervoor geen telegram',
    'La centrale n’a pas de télégramme pour cela',
    'Die Zentrale hat dafür kein Telegramm',
  ],
  'cerberus.may-have-missed': [
    'A change may have been missed',
    'Mogelijk is een wijziging gemist',
    'Un changement a pu être manqué',
    'Eine Änderung wurde möglicherweise verpasst',
  ],
  'cerberus.telegram': ['Telegram {raw}', 'Telegram {raw}', 'Télégramme {raw}', 'Telegramm {raw}'],
  'cerberus.poll': [
    'Poll of sector {sector}',
    'Opvraging van sector {sector}',
    'Interrogation du secteur {sector}',
    'Abfrage von Sektor {sector}',
  ],
  'cerberus.sectors-unread': [
    'Sector {sectors} could not be read',
    'Sector {sectors} kon niet worden gelezen',
    'Lecture impossible du secteur {sectors}',
    'Sektor {sectors} konnte nicht gelesen werden',
  ],
  'cerberus.unit-forgotten': [
    'The unit is not in the site file and does not answer',
    'De centrale staat niet in het sitebestand en antwoordt niet',
    'La centrale ne figure pas dans le fichier du site et ne répond pas',
    'Die Zentrale steht nicht in der Anlagendatei und antwortet nicht',
  ],
  'cerberus.unit-heard': [
    'The unit is heard again',
    'De centrale meldt zich weer',
    'La centrale émet à nouveau',
    'Die Zentrale meldet sich wieder',
  ],
  'cerberus.sector-cut': [
    'Sector {sector} reports more than the gateway can hold',
    'Sector {sector} meldt meer dan de gateway kan bufferen',
    'Le secteur {sector} signale plus que la passerelle ne peut mémoriser',
    'Sektor {sector} meldet mehr, als das Gateway puffern kann',
  ],
  'cerberus.sector-flooded': [
    'Sector {sector} cannot be read in a flood of telegrams',
    'Sector {sector} kan niet worden gelezen door een stortvloed van telegrammen',
    'Le secteur {sector} ne peut pas être lu dans un afflux de télégrammes',
    'Sektor {sector} kann wegen einer Telegrammflut nicht gelesen werden',
  ],
  'cerberus.sector-silent': [
    'Sector {sector} does not answer',
    'Sector {sector} antwoordt niet',
    'Le secteur {sector} ne répond pas',
    'Sektor {sector} antwortet nicht',
  ],
} as const satisfies Rows;
