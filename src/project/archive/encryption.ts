import { armor, Decrypter, Encrypter } from 'age-encryption';
import { InputError } from '../../core/input-error';

const BINARY_START = 'age-encryption.org/';
const ARMOURED_START = '-----BEGIN AGE ENCRYPTED FILE-----';

/** One way to read a passphrase file whose encoding is in doubt. */
export interface PassphraseReading {
  text: string;
  onMatch?: () => void;
}

export type Passphrase = string | PassphraseReading[];

function startsWith(bytes: Uint8Array, text: string): boolean {
  return Buffer.from(bytes.subarray(0, text.length)).toString('latin1') === text;
}

export function isEncrypted(bytes: Uint8Array): boolean {
  return startsWith(bytes, BINARY_START) || startsWith(bytes, ARMOURED_START);
}

export function encrypt(bytes: Uint8Array, passphrase: string): Promise<Uint8Array> {
  const encrypter = new Encrypter();
  encrypter.setPassphrase(passphrase);
  return encrypter.encrypt(bytes);
}

/** Null when the passphrase is wrong. */
async function decryptWith(bytes: Uint8Array, passphrase: string, name: string): Promise<Uint8Array | null> {
  const decrypter = new Decrypter();
  decrypter.addPassphrase(passphrase);
  try {
    return await decrypter.decrypt(
      startsWith(bytes, ARMOURED_START) ? armor.decode(Buffer.from(bytes).toString()) : bytes,
    );
  } catch (error) {
    if (error instanceof Error && error.message.includes('no identity matched')) return null;
    throw new InputError(`${name} was damaged or altered after it was encrypted, and cannot be read. Copy it again.`);
  }
}

export async function decrypt(
  bytes: Uint8Array,
  passphrase: Passphrase | undefined,
  name: string,
): Promise<Uint8Array> {
  if (!passphrase) throw new InputError(`${name} is encrypted. Give its passphrase.`, 'passphrase');
  const readings: PassphraseReading[] = typeof passphrase === 'string' ? [{ text: passphrase }] : passphrase;
  for (const { text, onMatch } of readings) {
    const plain = await decryptWith(bytes, text, name);
    if (!plain) continue;
    onMatch?.();
    return plain;
  }
  const advice = readings.length > 1 ? 'Check it, save its file as UTF-8,' : 'Check it';
  throw new InputError(`That passphrase does not open ${name}. ${advice} and try again.`, 'passphrase');
}
