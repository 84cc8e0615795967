import { isUtf8 } from 'node:buffer';
import { stripVTControlCharacters } from 'node:util';
import iconv from 'iconv-lite';

function encodingOf(bytes: Buffer): string {
  const [first, second, third, fourth] = bytes;
  if (first === 0xff && second === 0xfe) return third === 0 && fourth === 0 ? 'utf-32le' : 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // Pages start in ASCII, so UTF-16 without a byte-order mark shows as alternating zeros.
  if (first && second === 0 && third && fourth === 0) return 'utf-16le';
  if (first === 0 && second && third === 0 && fourth) return 'utf-16be';
  if (isUtf8(bytes)) return 'utf-8';
  // A stray byte does not make a file of UTF-8 characters a legacy one.
  const wide = bytes.toString().match(/\P{ASCII}/gu) ?? [];
  return wide.filter((character) => character === '\ufffd').length * 2 < wide.length
    ? 'utf-8'
    : 'windows-1252';
}

/** The text of a file however it was saved, with Unix line ends, plain spaces and plain quotes. */
export function decode(bytes: Buffer): string {
  return plainText(iconv.decode(bytes, encodingOf(bytes)).replace(/\r+\n|[\r\u2028\u2029]/g, '\n'));
}

export function plainText(text: string): string {
  if (!/[^\t\n\r -~]/.test(text)) return text;
  return stripVTControlCharacters(text)
    .normalize('NFC')
    .replace(/[\u00a0\u2000-\u200a\u202f]/g, ' ')
    .replace(/[\u00ad\u200b\ufeff]|(?![\t\n\r])\p{Cc}/gu, '')
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"');
}
