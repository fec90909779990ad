import type { Rows } from '../row';

export const LINKS = {
  'link.same-port': [
    'The link {id} has the same port, so this one stays closed',
    'De verbinding {id} heeft dezelfde poort, dus deze blijft gesloten',
    'La liaison {id} utilise le même port, celle-ci reste donc fermée',
    'Die Verbindung {id} nutzt denselben Port, daher bleibt diese geschlossen',
  ],
  'link.serial-failed': [
    'Serial port {path} failed ({cause})',
    'Seriële poort {path} is uitgevallen ({cause})',
    'Défaillance du port série {path} ({cause})',
    'Serielle Schnittstelle {path} ist ausgefallen ({cause})',
  ],
  'link.serial-gone': [
    'Serial port {path} is gone',
    'Seriële poort {path} is verdwenen',
    'Le port série {path} a disparu',
    'Serielle Schnittstelle {path} ist nicht mehr vorhanden',
  ],
  'link.serial-not-opened': [
    'Cannot open serial port {path} ({cause})',
    'Kan seriële poort {path} niet openen ({cause})',
    'Impossible d’ouvrir le port série {path} ({cause})',
    'Serielle Schnittstelle {path} lässt sich nicht öffnen ({cause})',
  ],
  'link.takes-no-data': [
    'it takes no data',
    'neemt geen gegevens aan',
    'n’accepte pas de données',
    'nimmt keine Daten an',
  ],
  'link.peer-does-not-answer': [
    '{peer} does not answer',
    '{peer} antwoordt niet',
    '{peer} ne répond pas',
    '{peer} antwortet nicht',
  ],
  'link.peer-silent': [
    '{peer} is silent',
    '{peer} zendt niets meer',
    '{peer} n’émet plus',
    '{peer} sendet nichts mehr',
  ],
  'link.no-connection-to': [
    'No connection to {peer} ({cause})',
    'Geen verbinding met {peer} ({cause})',
    'Pas de connexion à {peer} ({cause})',
    'Keine Verbindung zu {peer} ({cause})',
  ],
  'link.peer-closed': [
    '{peer} closed the connection',
    '{peer} heeft de verbinding gesloten',
    '{peer} a fermé la connexion',
    '{peer} hat die Verbindung geschlossen',
  ],
  'link.host-not-found': [
    'Cannot find the host {host} ({cause})',
    'Host {host} niet gevonden ({cause})',
    'Hôte {host} introuvable ({cause})',
    'Host {host} nicht gefunden ({cause})',
  ],
  'link.port-taken': [
    'another program has it',
    'in gebruik door een ander programma',
    'utilisé par un autre programme',
    'von einem anderen Programm belegt',
  ],
  'link.cannot-listen': [
    'Cannot listen on UDP port {port} ({cause})',
    'Kan niet luisteren op UDP-poort {port} ({cause})',
    'Écoute impossible sur le port UDP {port} ({cause})',
    'UDP-Port {port} lässt sich nicht öffnen ({cause})',
  ],
  'link.no-modbus-answer': [
    '{peer} sent something that is no Modbus answer',
    '{peer} stuurde iets dat geen Modbus-antwoord is',
    '{peer} a envoyé autre chose qu’une réponse Modbus',
    '{peer} hat etwas gesendet, das keine Modbus-Antwort ist',
  ],
  'link.no-answer-from': [
    'No answer from {peer} for {seconds} s',
    'Al {seconds} s geen antwoord van {peer}',
    'Aucune réponse de {peer} depuis {seconds} s',
    'Seit {seconds} s keine Antwort von {peer}',
  ],
  'link.nothing-heard': [
    'Nothing heard for {seconds} s',
    'Al {seconds} s niets ontvangen',
    'Aucune réception depuis {seconds} s',
    'Seit {seconds} s nichts empfangen',
  ],
  'link.no-such-link': [
    'There is no link {id}.',
    'Er is geen verbinding {id}.',
    'Il n’y a pas de liaison {id}.',
    'Es gibt keine Verbindung {id}.',
  ],
} as const satisfies Rows;
