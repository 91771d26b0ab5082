/** Changes whenever the same input can give another result. */
export const ENGINE_VERSION = '1.2.0';
