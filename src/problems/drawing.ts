/** What the tasks' pictures are made of. The colours suit a light page and a dark one. */

/** The length of a picture's longer side. */
export const SIDE = 1000;
const MARGIN = 15;

export const BLUE = "#4c82f0";
export const ORANGE = "#e8833a";
export const GREY = "#8b929c";

/** Neighbouring indices get hues that lie far apart, by the golden angle. */
export function colour(index: number): string {
  return `hsl(${Math.round(220 + 137.508 * index) % 360} 65% 58%)`;
}

export function svg(width: number, height: number, elements: string[]): string {
  const box = [-MARGIN, -MARGIN, Math.ceil(width) + 2 * MARGIN, Math.ceil(height) + 2 * MARGIN];
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${box.join(" ")}">\n${elements.join("\n")}\n</svg>`;
}

export interface Plane {
  width: number;
  height: number;
  /** Picture units for one unit of the data. */
  scale: number;
  /** A point of the data as `x y` in a path, with y upwards. */
  at(x: number, y: number): string;
}

/** The plane that shows all of these points, undistorted. */
export function planeOf(xs: ArrayLike<number>, ys: ArrayLike<number>): Plane {
  const [[left, right], [bottom, top]] = [extent(xs), extent(ys)];
  const scale = SIDE / (Math.max(right - left, top - bottom) || 1);
  const at = (x: number, y: number): string => `${short(scale * (x - left))} ${short(scale * (top - y))}`;
  return { width: scale * (right - left), height: scale * (top - bottom), scale, at };
}

/** Round dots at places that `Plane.at` gave. */
export function dots(places: string[], fill: string, diameter: number): string {
  const path = places.map((place) => `M${place}h0`).join("");
  return `<path d="${path}" stroke="${fill}" stroke-width="${short(diameter)}" stroke-linecap="round"/>`;
}

/** In the data's units, with y downwards. */
export interface Bar {
  x: number;
  y: number;
  width: number;
  height: number;
  fill: string;
}

/** A whole picture of bars, such as a Gantt chart, stretched to a page of this height. */
export function barChart(bars: Bar[], pageHeight = 0.6 * SIDE): string {
  const across = SIDE / (extent(bars.map(({ x, width }) => x + width))[1] || 1);
  const down = pageHeight / (extent(bars.map(({ y, height }) => y + height))[1] || 1);
  const rectangles = bars.map(
    ({ x, y, width, height, fill }) =>
      `<rect x="${short(across * x)}" y="${short(down * y)}" width="${short(across * width)}" height="${short(down * height)}" fill="${fill}"/>`,
  );
  return svg(SIDE, pageHeight, rectangles);
}

function extent(values: ArrayLike<number>): [least: number, most: number] {
  let [least, most] = values.length > 0 ? [values[0], values[0]] : [0, 0];
  for (let index = 1; index < values.length; index++) {
    least = Math.min(least, values[index]);
    most = Math.max(most, values[index]);
  }
  return [least, most];
}

function short(value: number): number {
  return Math.round(100 * value) / 100;
}
