import type { Rows } from '../row';

export const STATION = {
  'station.not-in-site-file': [
    'The panel is no longer in the site file',
    'De centrale staat niet meer in het sitebestand',
    'La centrale ne figure plus dans le fichier du site',
    'Die Zentrale steht nicht mehr in der Anlagendatei',
  ],
  'station.replaced': [
    'Replaced by another state',
    'Vervangen door een andere toestand',
    'Remplacé par un autre état',
    'Durch einen anderen Zustand ersetzt',
  ],
  'station.indications': [
    'Indications: {indications}',
    'Signaleringen: {indications}',
    'Signalisations : {indications}',
    'Anzeigen: {indications}',
  ],
  'station.no-indications': ['Indications: none', 'Signaleringen: geen', 'Signalisations : aucune', 'Anzeigen: keine'],
  'station.no-answer': [
    'No answer from the line',
    'Geen antwoord op de lijn',
    'Aucune réponse sur la ligne',
    'Keine Antwort auf der Leitung',
  ],
  'station.driver-restarts': [
    'Watchroom met an error on this link and is restarting it',
    'Watchroom herstart deze verbinding na een fout',
    'Watchroom redémarre cette liaison après une erreur',
    'Watchroom startet diese Verbindung nach einem Fehler neu',
  ],
  'station.driver-query-failed': [
    'Watchroom could not describe all points of this link. Their events still show, by address.',
    'Watchroom kon niet alle punten van deze verbinding beschrijven. Hun meldingen verschijnen wel, met hun adres.',
    'Watchroom n’a pas pu décrire tous les points de cette liaison. Leurs événements s’affichent quand même, par adresse.',
    'Watchroom konnte nicht alle Punkte dieser Verbindung beschreiben. Ihre Ereignisse erscheinen trotzdem, mit Adresse.',
  ],
  'station.feature-failed': [
    'The feature {name} met an error. Alarms still show. The log has the cause.',
    'De functie {name} kreeg een fout. Alarmen worden nog getoond. De oorzaak staat in de log.',
    'La fonction {name} a rencontré une erreur. Les alarmes restent affichées. La cause figure dans le journal technique.',
    'In der Funktion {name} trat ein Fehler auf. Alarme werden weiter angezeigt. Die Ursache steht im Protokoll.',
  ],
  'station.error': [
    'The station met an error. Its log has the cause.',
    'Er trad een fout op in het station. De oorzaak staat in het logbestand.',
    'Le poste a rencontré une erreur. La cause figure dans son journal.',
    'In der Station ist ein Fehler aufgetreten. Die Ursache steht in ihrer Logdatei.',
  ],
  'station.dismissed': [
    'Dismissed by a technician',
    'Afgevoerd door een technicus',
    'Retiré par un technicien',
    'Von einem Techniker ausgetragen',
  ],
  'station.kept-here': [
    'Kept at the station, since the panel did not answer',
    'Op het station bijgehouden, omdat de centrale niet antwoordde',
    'Conservé au poste, car la centrale n’a pas répondu',
    'An der Station vermerkt, da die Zentrale nicht antwortete',
  ],
  'station.no-such-open-event': [
    'There is no such open event. It may have closed just now.',
    'Deze melding staat niet open. Mogelijk is ze net afgesloten.',
    'Cet événement n’est pas en cours. Il vient peut-être d’être clos.',
    'Dieses Ereignis steht nicht an. Es wurde vielleicht gerade abgeschlossen.',
  ],
  'station.no-such-event': [
    'There is no such event.',
    'Deze melding bestaat niet.',
    'Cet événement n’existe pas.',
    'Dieses Ereignis gibt es nicht.',
  ],
  'station.no-such-panel': [
    'There is no panel {panel}.',
    'Centrale {panel} bestaat niet.',
    'La centrale {panel} n’existe pas.',
    'Die Zentrale {panel} gibt es nicht.',
  ],
  'station.no-such-point': [
    'Panel {panel} has no point {address}.',
    'Centrale {panel} heeft geen punt {address}.',
    'La centrale {panel} n’a pas de point {address}.',
    'Die Zentrale {panel} hat keinen Punkt {address}.',
  ],
  'station.role-too-low': [
    'This needs the role {role}.',
    'Hiervoor is de rol {role} nodig.',
    'Le rôle {role} est requis.',
    'Dafür ist die Rolle {role} nötig.',
  ],
  'station.worker-ended': [
    'The database thread ended',
    'De databasethread is gestopt',
    'Le fil d’exécution de la base de données s’est arrêté',
    'Der Datenbank-Thread wurde beendet',
  ],
  'station.site-file-changed-refused': [
    'A changed site file was refused. The old one runs on.',
    'Een gewijzigd sitebestand is geweigerd. Het oude blijft in gebruik.',
    'Un fichier de site modifié a été refusé. L’ancien reste en service.',
    'Eine geänderte Anlagendatei wurde abgelehnt. Die alte bleibt in Betrieb.',
  ],
  'station.site-file-refused': [
    'The site file is refused, and the last good one runs. An admin sees why under Setup.',
    'Het sitebestand is geweigerd en het laatste goede blijft in gebruik. Een beheerder ziet onder Beheer waarom.',
    'Le fichier du site est refusé et le dernier fichier valide reste en service. Un administrateur en voit la raison sous Gestion.',
    'Die Anlagendatei wurde abgelehnt, die letzte gültige bleibt in Betrieb. Ein Administrator sieht den Grund unter Verwaltung.',
  ],
  'station.site-file-flawed': [
    'The site file runs in spite of its mistakes. An admin sees them under Setup.',
    'Het sitebestand is ondanks zijn fouten in gebruik. Een beheerder ziet ze onder Beheer.',
    'Le fichier du site est en service malgré ses erreurs. Un administrateur les voit sous Gestion.',
    'Die Anlagendatei ist trotz ihrer Fehler in Betrieb. Ein Administrator sieht sie unter Verwaltung.',
  ],
} as const satisfies Rows;
