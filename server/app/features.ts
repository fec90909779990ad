import type { Feature } from '../features/feature';
import { maintenance } from '../features/maintenance';
import { metrics } from '../features/metrics';
import { mqtt } from '../features/mqtt';
import { notifications } from '../features/notifications';
import { plans } from '../features/plans';
import { pointList } from '../features/point-list';
import { procedures } from '../features/procedures';
import { SiteFormat } from '../site/format';

/** A feature comes after those that it uses. */
export const FEATURES: Feature[] = [pointList, plans, procedures, maintenance, mqtt, notifications, metrics];

/** The site file, with the keys of all features. */
export const SITE_FORMAT = new SiteFormat(FEATURES.flatMap(({ settings }) => settings ?? []));
