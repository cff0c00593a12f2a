/** An image in a hover cannot see the theme, so the server draws formulas in a marker colour that we replace. */

const MARKER = '#010203';
const SVG_IMAGE = /(?<=\(data:image\/svg\+xml;base64,)[A-Za-z0-9+/=]+/g;

export function recolour(markdown: string, colour: string): string {
  return markdown.replace(SVG_IMAGE, (image) =>
    Buffer.from(Buffer.from(image, 'base64').toString().replaceAll(MARKER, colour)).toString('base64'),
  );
}
