/** How a value crosses between C and JavaScript. */
export type Primitive =
  | 'bool'
  | 'int8'
  | 'uint8'
  | 'int16'
  | 'uint16'
  | 'int32'
  | 'uint32'
  | 'int64'
  | 'uint64'
  | 'float'
  | 'handle'
  | 'module'
  | 'guid'
  | 'char'
  | 'wchar';

const SPELLINGS: Record<Primitive, string> = {
  bool: 'BOOL, WINBOOL, BOOLEAN, bool',
  int8: 'INT8, signed char',
  uint8: 'BYTE, UINT8, UCHAR, unsigned char',
  int16: 'SHORT, INT16, short',
  uint16: 'WORD, USHORT, UINT16, unsigned short',
  int32: 'INT, LONG, INT32, HRESULT, int, long',
  uint32: 'UINT, ULONG, DWORD, UINT32, unsigned, unsigned int, unsigned long',
  int64: 'INT64, LONGLONG, LARGE_INTEGER, LONG_PTR, INT_PTR, long long',
  uint64: 'UINT64, ULONGLONG, ULARGE_INTEGER, SIZE_T, ULONG_PTR, UINT_PTR, size_t, unsigned long long',
  float: 'FLOAT, DOUBLE, float, double',
  handle: 'HANDLE, HWND, HMONITOR, HDC',
  module: 'HMODULE, HINSTANCE',
  guid: 'GUID, IID, REFGUID, REFIID',
  char: 'CHAR, char',
  wchar: 'WCHAR, wchar_t',
};

const PRIMITIVES = new Map(
  Object.entries(SPELLINGS).flatMap(([primitive, names]) =>
    names.split(', ').map((name) => [name, primitive as Primitive] as const),
  ),
);

export function primitiveOf(typeName: string): Primitive | undefined {
  return PRIMITIVES.get(typeName);
}

export function isIntegerType(typeName: string): boolean {
  return primitiveOf(typeName)?.includes('int') ?? false;
}

/** The size of an integer type. */
export function bytesOf(typeName: string): number | undefined {
  return Number(/int(\d+)/.exec(primitiveOf(typeName) ?? '')?.[1]) / 8 || undefined;
}
