import { serveMethods } from '../processes/serve-methods';
import * as exporting from './exporting';
import * as hosting from './hosting';

// The open project lives here, so that checking, searching, rendering and zipping never hold up the window.
const methods = { ...hosting.methods, ...exporting.methods };

export type ProjectMethods = typeof methods;

serveMethods(methods);
