/** The DLLs in the import table of a 64-bit Windows binary. */
export function importsOf(binary: Buffer) {
  const header = binary.readUInt32LE(0x3c);
  const table = header + 24 + binary.readUInt16LE(header + 20);
  const sections = Array.from({ length: binary.readUInt16LE(header + 6) }, (_, index) => table + index * 40);
  const offsetOf = (address: number) => {
    const section = sections.findLast((each) => binary.readUInt32LE(each + 12) <= address);
    return address - binary.readUInt32LE(section + 12) + binary.readUInt32LE(section + 20);
  };
  const names = [];
  for (
    let entry = offsetOf(binary.readUInt32LE(header + 144));
    binary.readUInt32LE(entry + 12);
    entry += 20
  ) {
    const start = offsetOf(binary.readUInt32LE(entry + 12));
    names.push(binary.toString('latin1', start, binary.indexOf(0, start)).toLowerCase());
  }
  return names;
}
