import { ChildProcess } from './child-process';
import type { ProcedureRequest, Procedures } from './messages';

/** A child that offers named functions through `serveProcedures`. */
export class ProcedureProcess<Offered extends Procedures> extends ChildProcess<ProcedureRequest> {
  onProgress?: (done: number) => void;

  call<Name extends keyof Offered & string>(
    procedure: Name,
    ...args: Parameters<Offered[Name]>
  ): Promise<Awaited<ReturnType<Offered[Name]>>> {
    return this.run({ procedure, args }, { onProgress: this.onProgress }) as Promise<
      Awaited<ReturnType<Offered[Name]>>
    >;
  }
}
