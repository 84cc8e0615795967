/** The key under which SetPrivateData gives an object its name for debuggers. */
export const WKPDID_D3DDebugObjectName = '429b8c22-9188-4b0c-8742-acb0bf85c200';
