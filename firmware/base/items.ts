/**
 * A typed view of an array that lies at a fixed address, so that the compiler gives the stride:
 *
 *     const LOGS = changetype<Items<Log>>(memory.data(COUNT * sizeof<Log>(), sizeof<Log>()));
 *
 * It holds numbers or references. It does not know its length, so its user asserts the index.
 */
@unmanaged
export class Items<T> {
  @inline @operator("[]") get(index: i32): T {
    return load<T>(changetype<usize>(this) + usize(index) * sizeof<T>());
  }

  @inline @operator("[]=") set(index: i32, value: T): void {
    store<T>(changetype<usize>(this) + usize(index) * sizeof<T>(), value);
  }
}
