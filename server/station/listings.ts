import type { Point } from '@/lib/model/point';
import { isSameListing, UNLISTED, withListing, type ListedPoint, type Listing } from '@/lib/model/point-list';
import type { Driver } from '../protocols/driver';

type Describer = Pick<Driver, 'point' | 'points' | 'addresses'>;

/** The point list, laid over what the drivers say of their points. */
export class Listings {
  private readonly byPanel = new Map<string, Map<string, Listing>>();

  get(panel: string, address: string): Listing | undefined {
    return this.byPanel.get(panel)?.get(address);
  }

  put({ panel, address, name, location, kind, zone }: ListedPoint): void {
    const listing = { name, location, kind, zone };
    const listed = this.byPanel.get(panel) ?? new Map<string, Listing>();
    this.byPanel.set(panel, listed);
    if (isSameListing(listing, UNLISTED)) listed.delete(address);
    else listed.set(address, listing);
  }

  point(driver: Describer, panel: string, address: string, listing = this.get(panel, address)): Point | undefined {
    const point = driver.point(panel, address);
    return point && this.laidOver(point, driver, panel, listing);
  }

  /** In slices of `size` at most. Those that only mark a pause in the work are empty. */
  *points(driver: Describer, panel: string, size: number): Generator<Point[]> {
    const own = driver.points(panel);
    const listed = this.byPanel.get(panel);
    const all = listed?.size ? yield* this.withListed(driver, panel, own, listed, size) : own;
    for (let start = 0; start < all.length; start += size) yield all.slice(start, start + size);
  }

  private *withListed(
    driver: Describer,
    panel: string,
    own: Point[],
    listed: Map<string, Listing>,
    size: number,
  ): Generator<Point[], Point[]> {
    const known = new Map(own.map((point) => [point.address, point]));
    const wanted = new Set([...known.keys(), ...listed.keys()]);
    const found: { point: Point; key: string }[] = [];
    let looked = 0;
    // A set also iterates over what joins it on the way, so each zone and section is there too.
    for (const address of wanted) {
      if (looked++ % size === 0) yield [];
      // A point whose sector or net has left the site file is never read, and must not show as normal.
      const bare =
        known.get(address) ??
        (driver.addresses(panel, address).includes(address) ? driver.point(panel, address) : undefined);
      if (!bare) continue;
      const point = this.laidOver(bare, driver, panel, listed.get(address));
      found.push({ point, key: address.replace(/[^.]+/g, (part) => part.padStart(5)) });
      for (const above of [point.parent, point.group]) if (above) wanted.add(above);
    }
    return found.sort((a, b) => (a.key < b.key ? -1 : 1)).map(({ point }) => point);
  }

  private laidOver(point: Point, driver: Describer, panel: string, listing: Listing | undefined): Point {
    if (!listing) return point;
    const zone = listing.zone ? driver.point(panel, listing.zone) : undefined;
    return withListing(point, { ...listing, zone: zone?.address ?? '' }, zone?.kind === 'group');
  }
}
