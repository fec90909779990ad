import type { PanelInfo } from '../driver';
import type { Model } from './location';
import type { CodeSettings, PointSettings } from './settings';

/** A control unit, or the gateway itself. */
export interface Unit {
  readonly id: string;
  readonly info: PanelInfo;
  readonly model: Model;
  /** Three digits. */
  readonly address: string;
  /** In the order of polling. A sector that reports without being configured joins them. */
  readonly sectors: string[];
  /** Those of `sectors` that are polled on a guess. */
  readonly optionalSectors: readonly string[];
  readonly points: Readonly<Record<string, PointSettings>>;
  readonly codes: readonly CodeSettings[];
}
