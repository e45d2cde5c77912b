export const STORED = { displayName: 'Ada', share: true, notify: { email: false, push: false } };
export const TOO_LONG = 'Use at most 20 characters';
