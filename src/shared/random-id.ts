const part = (): string => Math.random().toString(36).slice(2);

/** Unique, not secret. `crypto.randomUUID` is missing on plain HTTP and in React Native. */
export const randomId = (): string => part() + part();
