/** Told what long work is being done. */
export type Progress = (step: string) => void;

export const silently: Progress = () => undefined;
