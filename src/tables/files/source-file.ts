import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { InputError } from '../../core/input-error';
import { refuseLargeFile } from '../limits';
import type { Source } from '../source';

export interface SourceFile extends Source {
  bytes: Buffer;
}

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file. Check the name and the folder.',
  ENOTDIR: 'there is no such file. Check the name and the folder.',
  EISDIR: 'it is a folder. Choose a file.',
  EACCES: 'you have no permission to read it.',
  EPERM: 'you have no permission to read it.',
  EBUSY: 'another program has locked it. Close it there and try again.',
};

export function sourceFile(name: string, content: Uint8Array): SourceFile {
  refuseLargeFile(name, content.length);
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
  return { name, bytes, sha256: createHash('sha256').update(bytes).digest('hex') };
}

export const pastedText = (text: string): SourceFile => sourceFile('Pasted text', Buffer.from(text));

/** A pipe has no size to ask for, so it is counted as it comes. */
async function readPipe(path: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of createReadStream(path)) {
    refuseLargeFile(`What has been read of ${path}`, (size += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export async function readSourceFile(path: string): Promise<SourceFile> {
  try {
    const status = await stat(path);
    refuseLargeFile(basename(path), status.size);
    return sourceFile(basename(path), await (status.isFile() ? readFile(path) : readPipe(path)));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new InputError(`Cannot read ${path}: ${CAUSES[code] ?? message}`);
  }
}
