import { BINARY_FLAGS, BINARY_OPTIONS } from './binary/options';
import { NORMAL_FLAGS, NORMAL_OPTIONS } from './normal/options';
import { RATE_FLAGS, RATE_OPTIONS } from './rate/options';

/** The answers to the endpoints' own questions. They stand apart from the readers, which a command loads only to read. */
export const ENDPOINT_OPTIONS = { ...BINARY_OPTIONS, ...NORMAL_OPTIONS, ...RATE_OPTIONS };

export const ENDPOINT_FLAGS = { ...BINARY_FLAGS, ...NORMAL_FLAGS, ...RATE_FLAGS };
