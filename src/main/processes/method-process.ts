import { ChildProcess } from './child-process';
import type { MethodRequest, Methods } from './messages';

/** A child that offers named functions through `serveMethods`. */
export class MethodProcess<Offered extends Methods> extends ChildProcess<MethodRequest> {
  onProgress?: (done: number) => void;

  call<Name extends keyof Offered & string>(
    method: Name,
    ...args: Parameters<Offered[Name]>
  ): Promise<Awaited<ReturnType<Offered[Name]>>> {
    return this.run({ method, args }, { onProgress: this.onProgress }) as Promise<Awaited<ReturnType<Offered[Name]>>>;
  }
}
