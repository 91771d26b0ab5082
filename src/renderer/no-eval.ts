import { z } from 'zod';

// The content security policy forbids eval, which zod otherwise tries when it builds a schema.
z.config({ jitless: true });
