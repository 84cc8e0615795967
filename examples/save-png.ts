import { writeFileSync } from 'node:fs';
import { PNG } from 'pngjs';

export function savePng(file: string, width: number, height: number, rgba: Uint8Array): void {
  const image = new PNG({ width, height });
  image.data.set(rgba);
  writeFileSync(file, PNG.sync.write(image));
  console.log(`Saved ${width} × ${height} pixels to ${file}.`);
}
