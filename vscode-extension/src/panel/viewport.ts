/** The part of the plane in sight, and its map to pixels. */

export type Point = readonly [number, number];
export type Interval = readonly [number, number];

export class Viewport {
  constructor(
    readonly across: Interval,
    readonly up: Interval,
    readonly width: number,
    readonly height: number,
  ) {}

  /** Pixels to a unit along each axis. The second is negative, because pixels count downwards. */
  get scale(): Point {
    return [this.width / (this.across[1] - this.across[0]), this.height / (this.up[0] - this.up[1])];
  }

  toPixel([x, y]: Point): Point {
    const [horizontal, vertical] = this.scale;
    return [(x - this.across[0]) * horizontal, (y - this.up[1]) * vertical];
  }

  fromPixel([left, top]: Point): Point {
    const [horizontal, vertical] = this.scale;
    return [this.across[0] + left / horizontal, this.up[1] + top / vertical];
  }

  /** How many pixels the point is out of sight; 0 when it is in sight. */
  distanceOutside(point: Point): number {
    const [left, top] = this.toPixel(point);
    return Math.max(0, -left, left - this.width, -top, top - this.height);
  }

  /** The centres of the cells of a grid, `spacing` pixels apart. */
  grid(spacing: number): Point[] {
    const centres = (length: number) => {
      const count = Math.max(1, Math.round(length / spacing));
      return Array.from({ length: count }, (_, index) => ((index + 0.5) * length) / count);
    };
    return centres(this.width).flatMap((left) => centres(this.height).map((top) => this.fromPixel([left, top])));
  }

  resized(width: number, height: number): Viewport {
    return new Viewport(this.across, this.up, width, height);
  }

  /** Move the picture by so many pixels. */
  panned(right: number, down: number): Viewport {
    const shift = ([low, high]: Interval, by: number): Interval => [low - by, high - by];
    const [horizontal, vertical] = this.scale;
    return new Viewport(
      shift(this.across, right / horizontal),
      shift(this.up, down / vertical),
      this.width,
      this.height,
    );
  }

  /** Magnify about a pixel, which stays where it is. */
  zoomed(factor: number, pixel: Point = [this.width / 2, this.height / 2]): Viewport {
    const shrink = ([low, high]: Interval, about: number): Interval => [
      about + (low - about) / factor,
      about + (high - about) / factor,
    ];
    const [x, y] = this.fromPixel(pixel);
    return new Viewport(shrink(this.across, x), shrink(this.up, y), this.width, this.height);
  }
}

/** Whether floating-point numbers can tell the pixels of this interval apart. */
export function isDrawable([low, high]: Interval): boolean {
  const length = high - low;
  return length > 1e-30 && length < 1e30 && length > 1e-9 * Math.abs(low);
}

/** About `count` round numbers in the interval. */
export function ticks([low, high]: Interval, count: number): number[] {
  const rough = (high - low) / Math.max(count, 1);
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= rough * 0.75) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, index) =>
    Number(((first + index) * step).toPrecision(12)),
  );
}

/** An interval that shows `values` with room around them: ±`reach` where that will do. */
export function intervalAround(values: readonly number[], reach: number): Interval {
  const finite = values.filter(Number.isFinite);
  const [low, high] = [Math.min(0, ...finite), Math.max(0, ...finite)];
  if (Math.max(-low, high) <= 0.8 * reach) return [-reach, reach];
  const room = (high - low) / 4;
  return [low - room, high + room];
}
