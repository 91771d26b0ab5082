import { armor, Decrypter, Encrypter } from 'age-encryption';
import { InputError } from '../../engine/input-error';

const BINARY_START = 'age-encryption.org/';
const ARMOURED_START = '-----BEGIN AGE ENCRYPTED FILE-----';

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

export async function decrypt(bytes: Uint8Array, passphrase: string | undefined, name: string): Promise<Uint8Array> {
  if (!passphrase) throw new InputError(`${name} is encrypted. Give its passphrase.`, 'passphrase');
  const decrypter = new Decrypter();
  decrypter.addPassphrase(passphrase);
  try {
    return await decrypter.decrypt(
      startsWith(bytes, ARMOURED_START) ? armor.decode(Buffer.from(bytes).toString()) : bytes,
    );
  } catch (error) {
    if (error instanceof Error && error.message.includes('no identity matched'))
      throw new InputError(`That passphrase does not open ${name}. Check it and try again.`, 'passphrase');
    throw new InputError(`${name} was damaged or altered after it was encrypted, and cannot be read. Copy it again.`);
  }
}
