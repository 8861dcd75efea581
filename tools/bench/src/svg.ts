// Okabe and Ito's palette, which readers with colour blindness can tell apart.
export const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000'];

const escapeXml = (text: string): string => text.replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`);

export const text = (x: number, y: number, anchor: string, content: string | number): string =>
  `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" text-anchor="${anchor}">${escapeXml(String(content))}</text>`;

export const polyline = (points: number[][], style: string): string =>
  `<polyline points="${points.map((point) => point.map((n) => n.toFixed(1))).join(' ')}" fill="none" ${style}/>`;

export const rule = (...points: number[][]): string => polyline(points, 'stroke="#ddd"');

export const picture = (title: string, width: number, height: number, parts: string[]): string =>
  [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="13">`,
    `<title>${escapeXml(title)}</title>`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...parts,
    '</svg>\n',
  ].join('\n');
