// The 13 characters of a DMS7000 telegram: W 111 A1 24 M 85 01.

import { wallClock } from '../wall-clock';

export interface Telegram {
  /** Z basic, W fire, L extinguishing, G gas, P building services. */
  sector: string;
  /** The DMS address of a control unit or a gateway, three digits. */
  unit: string;
  adf1: string;
  adf2: string;
  /** R is a command. M, N, U and Q are messages; Q says that the event is acknowledged. */
  separator: string;
  dataA: string;
  dataB: string;
}

const SYNTAX = /^[A-SU-Z]\d{3}[0-9A-F]{4}[MNUQR][0-9A-F]{4}$/;

export function parseTelegram(text: string): Telegram | undefined {
  if (!SYNTAX.test(text)) return undefined;
  return {
    sector: text.slice(0, 1),
    unit: text.slice(1, 4),
    adf1: text.slice(4, 6),
    adf2: text.slice(6, 8),
    separator: text.slice(8, 9),
    dataA: text.slice(9, 11),
    dataB: text.slice(11, 13),
  };
}

export function formatTelegram({ sector, unit, adf1, adf2, separator, dataA, dataB }: Telegram): string {
  return `${sector}${unit}${adf1}${adf2}${separator}${dataA}${dataB}`;
}

export function isTimeTelegram(text: string): boolean {
  return /^T\d{12}$/.test(text);
}

/** `TDDMMYYhhmmss` (CS10 manual, 4.12). */
export function timeTelegram(at: Date, timeZone: string): string {
  const { day, month, year, hour, minute, second } = wallClock(at, timeZone);
  return `T${[day, month, year, hour, minute, second].map((field) => String(field).padStart(2, '0')).join('')}`;
}

/** The telegram as the history keeps it: control characters are spelled out. */
export function printable(text: string): string {
  return text.replace(/[^ -~]/g, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`);
}
